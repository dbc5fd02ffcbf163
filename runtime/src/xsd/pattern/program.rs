//! A pattern as a nondeterministic automaton.

use super::syntax::{Node, Repeat, UNBOUNDED};

/// A class that repeats no more than this is written out, which is faster to match than a counter.
const SHORT_RUN: usize = 8;
/// Where every program has its [`Instruction::Accept`].
pub const ACCEPT: usize = 0;

#[derive(Clone, Copy)]
pub enum Instruction {
    Accept,
    Refuse,
    /// Goes on at both places.
    Fork(usize, usize),
    /// Takes one character of a class.
    Take {
        class: usize,
        next: usize,
    },
    /// Takes a number of them, as told by that entry of [`Program::runs`].
    Run(usize),
}

pub struct Run {
    pub class: usize,
    pub min: usize,
    pub max: usize,
    pub next: usize,
}

pub struct Program {
    pub instructions: Vec<Instruction>,
    pub runs: Vec<Run>,
    pub start: usize,
}

impl Program {
    /// A program that is right for texts of up to `longest` characters, if `max_size` instructions are enough.
    pub fn compile(root: &Node, longest: usize, max_size: usize) -> Option<Self> {
        let mut compiler = Compiler { instructions: vec![Instruction::Accept], runs: Vec::new(), longest, max_size };
        let start = compiler.node(root, ACCEPT)?;
        Some(Self { instructions: compiler.instructions, runs: compiler.runs, start })
    }
}

/// Works from the end backwards: each method is given where to go next, and returns where to start.
struct Compiler {
    instructions: Vec<Instruction>,
    runs: Vec<Run>,
    longest: usize,
    max_size: usize,
}

impl Compiler {
    fn push(&mut self, instruction: Instruction) -> Option<usize> {
        let place = self.instructions.len();
        self.instructions.push(instruction);
        (place < self.max_size).then_some(place)
    }

    fn node(&mut self, node: &Node, next: usize) -> Option<usize> {
        match node {
            Node::Class(class) => self.push(Instruction::Take { class: *class, next }),
            Node::Sequence(nodes) => nodes.iter().try_rfold(next, |next, node| self.node(node, next)),
            Node::Choice(nodes) => {
                let (last, others) = nodes.split_last()?;
                others.iter().try_rfold(self.node(last, next)?, |rest, node| {
                    let branch = self.node(node, next)?;
                    self.push(Instruction::Fork(branch, rest))
                })
            }
            Node::Repeat(repeat) => self.repeat(repeat, next),
        }
    }

    fn repeat(&mut self, repeat: &Repeat, next: usize) -> Option<usize> {
        let Repeat { ref body, width, min, max } = *repeat;
        let reachable = self.longest / width.max(1);
        if min > reachable {
            return self.push(Instruction::Refuse);
        }
        let max = if max >= reachable { UNBOUNDED } else { max };
        let (rest, copies) = match *body {
            Node::Class(class) if min > SHORT_RUN || (max > SHORT_RUN && max != UNBOUNDED) => {
                self.runs.push(Run { class, min, max, next });
                return self.push(Instruction::Run(self.runs.len() - 1));
            }
            _ if max == UNBOUNDED => (self.cycle(body, min == 0, next)?, min.saturating_sub(1)),
            _ => (self.optional_copies(body, max - min, next)?, min),
        };
        (0..copies).try_fold(rest, |next, _| self.node(body, next))
    }

    /// `body*` if it is `optional`, else `body+`.
    fn cycle(&mut self, body: &Node, optional: bool, next: usize) -> Option<usize> {
        let fork = self.push(Instruction::Refuse)?;
        let start = self.node(body, fork)?;
        self.instructions[fork] = Instruction::Fork(start, next);
        Some(if optional { fork } else { start })
    }

    fn optional_copies(&mut self, body: &Node, count: usize, next: usize) -> Option<usize> {
        (0..count).try_fold(next, |rest, _| {
            let copy = self.node(body, rest)?;
            self.push(Instruction::Fork(copy, next))
        })
    }
}
