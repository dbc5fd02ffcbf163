//! Everything that can be set on the HTTP server.

use std::time::Duration;

use crate::auth::{Authentication, Profile};
#[cfg(feature = "tls")]
use crate::tls::ServerTls;
use crate::transport::wire::{WireLog, WireMessage};
use crate::xml::Limits;

/// How an HTTP server authenticates its callers and protects itself.
///
/// TLS and the bounds on connections belong to the listener, so they have no effect where the server is mounted in
/// another.
#[derive(Debug, Clone)]
#[must_use]
pub struct ServerOptions {
    pub(crate) authentication: Authentication,
    #[cfg(feature = "tls")]
    pub(super) tls: Option<ServerTls>,
    /// Open until it is set, since a WS-Management service has another default than a plain dispatcher.
    pub(crate) anonymous_identify: Option<bool>,
    pub(crate) max_request_size: usize,
    pub(super) xml_limits: Limits,
    pub(super) max_connections: usize,
    pub(super) read_timeout: Duration,
    pub(super) shutdown_timeout: Duration,
    pub(super) wire_log: WireLog,
}

impl ServerOptions {
    /// The defaults, with this authentication. Serving without any takes [`Authentication::none`].
    pub fn new(authentication: impl Into<Authentication>) -> Self {
        Self {
            authentication: authentication.into(),
            #[cfg(feature = "tls")]
            tls: None,
            anonymous_identify: None,
            max_request_size: 4 << 20,
            xml_limits: Limits::default(),
            max_connections: 2048,
            read_timeout: Duration::from_secs(30),
            shutdown_timeout: Duration::from_secs(10),
            wire_log: WireLog::default(),
        }
    }

    /// Speaks TLS.
    #[cfg(feature = "tls")]
    pub fn tls(self, tls: ServerTls) -> Self {
        Self { tls: Some(tls), ..self }
    }

    /// Whether `/wsman-anon` answers Identify, and nothing else, without authentication. By default a WS-Management
    /// service does so, and any other dispatcher does not.
    pub fn anonymous_identify(self, is_served: bool) -> Self {
        Self { anonymous_identify: Some(is_served), ..self }
    }

    /// The most bytes in the body of a request; 4 MiB by default.
    pub fn max_request_size(self, max_request_size: usize) -> Self {
        Self { max_request_size, ..self }
    }

    /// The bounds on the XML of a request.
    pub fn xml_limits(self, xml_limits: Limits) -> Self {
        Self { xml_limits, ..self }
    }

    /// How many connections are served at once; 2,048 by default. Further ones get 503.
    pub fn max_connections(self, max_connections: usize) -> Self {
        Self { max_connections, ..self }
    }

    /// The time that a client has for each of the TLS handshake, the head of a request and its body; 30 seconds by
    /// default. A connection is also closed after this long with no request, or with the client not reading.
    pub fn read_timeout(self, read_timeout: Duration) -> Self {
        // hyper adds it to the clock unchecked.
        const A_YEAR: Duration = Duration::from_secs(365 * 24 * 3600);
        Self { read_timeout: read_timeout.min(A_YEAR), ..self }
    }

    /// How long a shutdown waits for the requests under way; 10 seconds by default.
    pub fn shutdown_timeout(self, shutdown_timeout: Duration) -> Self {
        Self { shutdown_timeout, ..self }
    }

    /// Shows each authenticated request and its reply to a function, with secrets hidden.
    pub fn wire_log(self, observer: impl Fn(&WireMessage) + Send + Sync + 'static) -> Self {
        Self { wire_log: WireLog::new(observer), ..self }
    }

    /// The security profiles that these options offer, as Identify lists them.
    pub fn profiles(&self) -> Vec<Profile> {
        #[cfg(feature = "tls")]
        let is_mutual = self.tls.as_ref().is_some_and(ServerTls::requires_certificate);
        #[cfg(not(feature = "tls"))]
        let is_mutual = false;
        let find =
            |scheme| Profile::find(scheme, self.is_https(), is_mutual || scheme == crate::auth::Scheme::Certificate);
        self.authentication.schemes().filter_map(find).collect()
    }

    /// Whether the server speaks TLS.
    pub fn is_https(&self) -> bool {
        #[cfg(feature = "tls")]
        return self.tls.is_some();
        #[cfg(not(feature = "tls"))]
        false
    }
}
