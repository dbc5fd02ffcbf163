//! Typed WS-Management and SOAP clients and services.
