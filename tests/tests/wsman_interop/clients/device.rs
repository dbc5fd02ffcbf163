//! A service with typed disks, and the untyped classes that python-dracclient asks an iDRAC for.

use tokio::net::TcpListener;
use tokio::runtime::Runtime;
use wsman::auth::{Authentication, Users};
use wsman::cim::Instance;
use wsman::management::Fault;
use wsman::service::{Handler, Items, MemoryStore, Query, Request, Route, Service};

use storage::{Disk, DiskResizeInput, DiskResizeOutput};

pub mod storage {
    wsman::include_bindings!("storage");
}

const DELL: &str = "http://schemas.dell.com/wbem/wscim/1/cim-schema/2";

pub struct Device {
    pub port: u16,
    pub disks: MemoryStore<Disk>,
    _runtime: Runtime,
}

/// Answers a query with the disk whose number ends it.
struct Queried(MemoryStore<Disk>);

impl Handler<Disk> for Queried {
    async fn query(&self, _: &Request, query: &Query) -> Result<Items<Disk>, Fault> {
        let lun = query.text().rsplit(' ').next().and_then(|last| last.parse::<u8>().ok());
        Ok(Items::iter(lun.and_then(|lun| self.0.find(lun))))
    }
}

impl Device {
    pub fn start(count: u8) -> Self {
        let disk = |lun: u8| {
            let (label, size) = (format!("disk-{lun}").into(), (100 * u64::from(lun)).into());
            Disk { lun, label, size, ..Disk::default() }
        };
        let disks: MemoryStore<_> = (1..=count).map(disk).collect();
        let service = Service::builder()
            .route(resizable(disks.clone()))
            .route(Route::new(Queried(disks.clone())).at("urn:queried"))
            .route(processors())
            .route(lifecycle_controller())
            .product("Acme", "2.1")
            .auth(Authentication::basic(Users::new().with("root", "secret")));
        let runtime = tokio::runtime::Builder::new_multi_thread().worker_threads(1).enable_all().build().unwrap();
        let listener = runtime.block_on(TcpListener::bind("127.0.0.1:0")).unwrap();
        let port = listener.local_addr().unwrap().port();
        runtime.spawn(service.serve(listener));
        Self { port, disks, _runtime: runtime }
    }
}

fn resizable(disks: MemoryStore<Disk>) -> Route<Disk> {
    Route::new(disks.clone()).method(move |_, key, input: DiskResizeInput| {
        let mut output = DiskResizeOutput { return_value: 0.into(), ..DiskResizeOutput::default() };
        let resized = disks.modify(key, |disk| output.previous = std::mem::replace(&mut disk.size, input.size));
        async { resized.map(|_| output) }
    })
}

fn processors() -> Route<Instance> {
    let (uri, processors) = (format!("{DELL}/DCIM_CPUView"), MemoryStore::keyed_by(["FQDD"]));
    for (name, cores) in [("CPU.1", 8), ("CPU.2", 16)] {
        let processor = Instance::new(&uri).with("FQDD", name).with("NumberOfProcessorCores", cores);
        let processor = processor.with("CurrentClockSpeed", 2400).with("Model", "Acme").with("PrimaryStatus", 1);
        processors.insert(processor.with("Characteristics", 4));
    }
    Route::new(processors).at(uri)
}

fn lifecycle_controller() -> Route<Instance> {
    let keys = ["SystemCreationClassName", "SystemName", "CreationClassName", "Name"];
    let ready = |_, _, _: Instance| async { Ok(Instance::input("Status").with("LCStatus", 0).with("ReturnValue", 0)) };
    let route = Route::new(MemoryStore::keyed_by(keys)).at(format!("{DELL}/DCIM_LCService"));
    route.method_named("GetRemoteServicesAPIStatus", ready)
}
