//! The vocabulary of WS-Management that the client and the service share.
