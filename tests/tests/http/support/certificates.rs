//! Certificates, made afresh for each test.

use rcgen::{BasicConstraints, CertificateParams, CertifiedIssuer, DnType, IsCa, KeyPair, SignatureAlgorithm};
use wsman::tls::{ClientTls, Identity, ServerTls};

pub struct Authority(CertifiedIssuer<'static, KeyPair>);

pub struct Pem {
    pub certificate: String,
    pub key: String,
}

fn parameters(common_name: &str, host: &str) -> CertificateParams {
    let mut parameters = CertificateParams::new([host.to_owned()]).unwrap();
    parameters.distinguished_name.push(DnType::CommonName, common_name);
    parameters
}

impl Authority {
    pub fn new(name: &str) -> Self {
        Self::signing_with(name, &rcgen::PKCS_ECDSA_P256_SHA256)
    }

    pub fn signing_with(name: &str, algorithm: &'static SignatureAlgorithm) -> Self {
        let mut parameters = parameters(name, "ca.test");
        parameters.is_ca = IsCa::Ca(BasicConstraints::Unconstrained);
        Self(CertifiedIssuer::self_signed(parameters, KeyPair::generate_for(algorithm).unwrap()).unwrap())
    }

    pub fn pem(&self) -> String {
        self.0.pem()
    }

    pub fn issue(&self, common_name: &str, host: &str) -> Pem {
        self.sign(parameters(common_name, host))
    }

    pub fn issue_expired(&self) -> Pem {
        let mut parameters = parameters("old", "127.0.0.1");
        parameters.not_after = rcgen::date_time_ymd(2001, 1, 1);
        self.sign(parameters)
    }

    fn sign(&self, parameters: CertificateParams) -> Pem {
        let key = KeyPair::generate().unwrap();
        Pem { certificate: parameters.signed_by(&key, &self.0).unwrap().pem(), key: key.serialize_pem() }
    }

    /// TLS for a server on 127.0.0.1.
    pub fn server(&self) -> ServerTls {
        ServerTls::new(self.issue("server", "127.0.0.1").identity())
    }

    pub fn trusted(&self) -> ClientTls {
        ClientTls::ca_pem(self.pem()).unwrap()
    }
}

impl Pem {
    pub fn identity(&self) -> Identity {
        Identity::from_pem(&self.certificate, &self.key).unwrap()
    }
}
