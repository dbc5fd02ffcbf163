//! Who calls: the [`Credentials`] that a client gives, and the [`Authentication`] that a server asks for.
//!
//! ```
//! use wsman::auth::{Authentication, Credentials, Users};
//!
//! let client = Credentials::digest("admin", "secret");
//!
//! let users = Users::new().with("admin", "secret");
//! let server = Authentication::digest(users.clone()).or(Authentication::basic(users));
//! ```

mod authentication;
mod authenticator;
pub(crate) mod basic;
mod caller;
pub(crate) mod challenge;
pub(crate) mod credentials;
pub(crate) mod digest;
pub(crate) mod negotiate;
mod profile;
mod secret;
mod users;

pub use authentication::Authentication;
pub(crate) use authentication::{Channel, Verdict};
pub use authenticator::Authenticator;
pub use caller::{Caller, Scheme};
pub use credentials::Credentials;
#[doc(hidden)]
pub use negotiate::sealed::fuzz_sealed_framing;
pub use profile::Profile;
pub use users::Users;
