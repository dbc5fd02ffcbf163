//! The WS-Management service.
