//! The WS-Management client.
