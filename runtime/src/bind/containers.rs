//! Fields that hold no value, one, or several.

use super::{Input, Output, Place, Result, Value};
use crate::nil::{Nillable, NillableComplex};

impl<T: Value> Value for Option<T> {
    fn blank() -> Self {
        None
    }

    fn read(&mut self, input: &mut Input<'_>, place: &Place) -> Result {
        self.insert(T::blank()).read(input, place)
    }

    fn write(&self, output: &mut Output, place: &Place) -> Result {
        match self {
            Some(value) => value.write(output, place),
            None => Ok(()),
        }
    }
}

impl<T: Value> Value for Box<T> {
    fn blank() -> Self {
        Self::new(T::blank())
    }

    fn read(&mut self, input: &mut Input<'_>, place: &Place) -> Result {
        T::read(self, input, place)
    }

    fn write(&self, output: &mut Output, place: &Place) -> Result {
        T::write(self, output, place)
    }
}

impl<T: Value> Value for Vec<T> {
    fn blank() -> Self {
        Self::new()
    }

    fn read(&mut self, input: &mut Input<'_>, place: &Place) -> Result {
        let index = self.len();
        self.push(T::blank());
        self[index].read(input, place)
    }

    fn write(&self, output: &mut Output, place: &Place) -> Result {
        for value in self {
            value.write(output, place)?;
        }
        Ok(())
    }
}

impl<T: Value> Value for Nillable<T> {
    fn blank() -> Self {
        Self::Absent
    }

    fn read(&mut self, input: &mut Input<'_>, place: &Place) -> Result {
        if input.is_nil()? {
            *self = Self::Nil;
            input.refuse_attributes()?;
            return input.leave_nil(place);
        }
        let may_mean_nil = place.lenient && !input.strict && input.reader.at_end();
        *self = Self::Value(T::blank());
        let Self::Value(value) = self else { return Ok(()) };
        match value.read(input, place) {
            // Devices send an empty element for a number that they lack.
            Err(error) if may_mean_nil && error.kind() == crate::xml::ErrorKind::Value => {
                *self = Self::Nil;
                input.reader.leave()
            }
            result => result,
        }
    }

    fn write(&self, output: &mut Output, place: &Place) -> Result {
        match self {
            Self::Absent => Ok(()),
            Self::Nil => output.write_nil(place),
            Self::Value(value) => value.write(output, place),
        }
    }
}

impl<T: Value> Value for NillableComplex<T> {
    fn blank() -> Self {
        Self::Absent
    }

    fn read(&mut self, input: &mut Input<'_>, place: &Place) -> Result {
        input.nil = input.is_nil()?;
        *self = if input.nil { Self::Nil(T::blank()) } else { Self::Value(T::blank()) };
        match self {
            Self::Nil(value) | Self::Value(value) => value.read(input, place),
            Self::Absent => Ok(()),
        }
    }

    fn write(&self, output: &mut Output, place: &Place) -> Result {
        output.nil = matches!(self, Self::Nil(_));
        match self {
            Self::Nil(value) | Self::Value(value) => value.write(output, place),
            Self::Absent => Ok(()),
        }
    }
}
