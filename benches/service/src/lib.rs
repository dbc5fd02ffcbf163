//! What the programs share.

use tokio::net::TcpListener;

wsman::include_bindings!("class");

/// Listens on a free port of loopback, and prints it.
pub async fn listen() -> std::io::Result<TcpListener> {
    let socket = tokio::net::TcpSocket::new_v4()?;
    socket.bind((std::net::Ipv4Addr::LOCALHOST, 0).into())?;
    let listener = socket.listen(2048)?;
    println!("{}", listener.local_addr()?.port());
    Ok(listener)
}

/// The program's argument with this number.
pub fn argument(number: usize) -> String {
    std::env::args().nth(number).expect("an argument is missing")
}
