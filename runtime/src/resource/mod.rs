//! What makes a type a WS-Management resource.
