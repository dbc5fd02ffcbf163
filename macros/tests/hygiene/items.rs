/// Stands for the crate `wsman` under another name.
pub mod renamed {
    pub use {wsman_macros::*, wsman_runtime::*};
}

/// Hides every name that an expansion might rely on.
#[no_implicit_prelude]
pub mod crowded {
    macro_rules! hide {
        ($($name:ident)*) => {$(
            #[doc = "Not the usual one."]
            pub struct $name;
        )*};
    }
    hide!(Option Result Some None Ok Err Vec String Box Default Clone From Into Xml Value Resource Key Selectors);

    /// Not the runtime.
    pub mod rt {
        /// A switch.
        #[::wsman_macros::wsman_type(crate = crate::renamed)]
        pub enum Switch {
            /// On.
            On,
        }
    }
    pub use self::rt as bind;

    const SHAPE: u8 = 4;

    fn element() -> u8 {
        5
    }

    /// A resource.
    #[::wsman_macros::wsman_resource(uri = "urn:a", crate = crate::renamed, methods(fn r#move(r#in: u8) -> u8;))]
    pub struct Crowded {
        #[wsman(key)]
        r#type: ::std::string::String,
        rt: rt::Switch,
        bind: ::std::option::Option<bind::Switch>,
        #[wsman(default = SHAPE + element())]
        input: u8,
    }
}

/// Each is `Clone` exactly once.
pub mod derives {
    use wsman_macros::wsman_resource;

    #[wsman_resource(uri = "urn:a", crate = crate::renamed)]
    #[derive(Debug, Default, std::clone::Clone)]
    struct Below {}

    #[derive(Debug, Clone)]
    // Comments may come between.
    /// So may docs.
    #[wsman_resource(uri = "urn:a", crate = crate::renamed)]
    struct Above {
        #[wsman(key)]
        id: u8,
    }

    #[derive(Debug)]
    #[wsman_resource(uri = "urn:a", crate = crate::renamed)]
    struct OthersAbove;

    #[wsman_resource(uri = "urn:a", crate = crate::renamed, manual_clone)]
    struct ByHand {
        #[wsman(skip)]
        lock: std::sync::Mutex<u8>,
    }

    impl Clone for ByHand {
        fn clone(&self) -> Self {
            Self { lock: self.lock.lock().map_or(0, |held| *held).into() }
        }
    }
}
