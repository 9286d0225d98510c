//! Questions to the accessibility bus.

use std::hash::Hash;
use std::time::Duration;
use std::{fmt, io};

use atspi::proxy::accessible::AccessibleProxy;
use atspi::proxy::application::ApplicationProxy;
use atspi::proxy::bus::BusProxy;
use atspi::proxy::component::ComponentProxy;
use atspi::proxy::value::ValueProxy;
use atspi::{CoordType, ObjectRefOwned, Role, StateSet};
use futures_lite::future::zip;
use touchtrace_dispatch_core::Rect;
use zbus::proxy::{Builder, CacheProperties, Defaults};
use zbus::{Connection, Proxy};

use crate::LayoutError;

/// How long an application may take to answer one question.
const PATIENCE: Duration = Duration::from_secs(10);
const REGISTRY: &str = "org.a11y.atspi.Registry";
const ROOT: &str = "/org/a11y/atspi/accessible/root";

/// A running application that offers an accessibility tree.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Application {
    /// What it calls itself. Empty if it does not answer.
    pub name: String,
    /// Its process id.
    pub process: Option<u32>,
    pub(super) root: Object,
}

impl fmt::Display for Application {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.name.is_empty() { "unnamed, or not answering" } else { &self.name })?;
        self.process.iter().try_for_each(|process| write!(f, " (process {process})"))
    }
}

/// The address of an accessible object.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Object {
    owner: String,
    path: String,
}

/// What an object says about itself.
pub(super) struct Widget {
    /// `None` for a role that is newer than the atspi crate.
    pub(super) role: Option<Role>,
    pub(super) role_name: String,
    pub(super) name: String,
    pub(super) identifier: String,
    pub(super) states: StateSet,
    /// On the screen.
    pub(super) frame: Option<Rect>,
    pub(super) child_count: usize,
}

/// What can be asked about an application's objects.
pub(super) trait Tree {
    type Object: Clone + Eq + Hash;

    async fn children(&self, object: &Self::Object) -> zbus::Result<Vec<Self::Object>>;

    /// For an object with too many children to list them all.
    async fn first_children(
        &self,
        object: &Self::Object,
        count: usize,
    ) -> zbus::Result<Vec<Self::Object>>;

    async fn widget(&self, object: &Self::Object) -> zbus::Result<Widget>;

    /// How far along its range a slider is, from 0 to 1.
    async fn fraction(&self, object: &Self::Object) -> zbus::Result<f64>;
}

pub(super) struct Bus(Connection);

impl Bus {
    pub(super) async fn connect() -> Result<Self, LayoutError> {
        let connect =
            |builder: zbus::connection::Builder<'static>| builder.method_timeout(PATIENCE).build();
        let connected = async {
            let address = match std::env::var("AT_SPI_BUS_ADDRESS") {
                Ok(address) if !address.is_empty() => address,
                _ => {
                    let session = connect(zbus::connection::Builder::session()?).await?;
                    BusProxy::new(&session).await?.get_address().await?
                }
            };
            connect(zbus::connection::Builder::address(address.as_str())?).await
        };
        connected.await.map(Self).map_err(unreachable_bus)
    }

    pub(super) async fn applications(&self) -> Result<Vec<Application>, LayoutError> {
        let desktop = Object { owner: REGISTRY.to_owned(), path: ROOT.to_owned() };
        let mut applications = Vec::new();
        for root in self.children(&desktop).await.map_err(unreachable_bus)? {
            let name = async { self.proxy::<AccessibleProxy>(&root).await?.name().await };
            let (name, process) = zip(name, self.process_of(&root)).await;
            applications.push(Application {
                name: name.unwrap_or_default(),
                process: process.ok(),
                root,
            });
        }
        Ok(applications)
    }

    /// It answers a question about screen coordinates with made-up ones.
    pub(super) async fn is_gtk_4(&self, application: &Application) -> bool {
        let Ok(proxy) = self.proxy::<ApplicationProxy>(&application.root).await else {
            return false;
        };
        let (toolkit, version) = zip(proxy.toolkit_name(), proxy.version()).await;
        toolkit.is_ok_and(|it| it.eq_ignore_ascii_case("gtk"))
            && version.is_ok_and(|it| it.starts_with("4."))
    }

    async fn process_of(&self, object: &Object) -> zbus::Result<u32> {
        let daemon = zbus::fdo::DBusProxy::new(&self.0).await?;
        Ok(daemon.get_connection_unix_process_id(object.owner.as_str().try_into()?).await?)
    }

    async fn proxy<'a, P: From<Proxy<'a>> + Defaults>(
        &self,
        object: &'a Object,
    ) -> zbus::Result<P> {
        let builder = Builder::new(&self.0).destination(&*object.owner)?.path(&*object.path)?;
        builder.cache_properties(CacheProperties::No).build().await
    }
}

impl Tree for Bus {
    type Object = Object;

    async fn children(&self, object: &Object) -> zbus::Result<Vec<Object>> {
        let children = self.proxy::<AccessibleProxy>(object).await?.get_children().await?;
        Ok(children.iter().filter_map(address).collect())
    }

    async fn first_children(&self, object: &Object, count: usize) -> zbus::Result<Vec<Object>> {
        let accessible = self.proxy::<AccessibleProxy>(object).await?;
        let mut children = Vec::new();
        for index in (0..).take(count) {
            children.extend(address(&accessible.get_child_at_index(index).await?));
        }
        Ok(children)
    }

    async fn widget(&self, object: &Object) -> zbus::Result<Widget> {
        let accessible = self.proxy::<AccessibleProxy>(object).await?;
        let component = self.proxy::<ComponentProxy>(object).await?;
        // As a number, since `get_role` fails on a role that the crate does not know.
        let role = accessible.inner().call::<_, _, u32>("GetRole", &());
        let kind = zip(role, accessible.get_state());
        let names = zip(accessible.name(), accessible.accessible_id());
        let shape = zip(component.get_extents(CoordType::Screen), accessible.child_count());
        let ((role, states), ((name, identifier), (extents, child_count))) =
            zip(kind, zip(names, shape)).await;
        let role = Role::try_from(role?).ok();
        let role_name = match role {
            Some(role) => role.name().to_owned(),
            None => accessible.get_role_name().await?,
        };
        Ok(Widget {
            role,
            role_name,
            name: name.unwrap_or_default(),
            identifier: identifier.unwrap_or_default(),
            states: states?,
            frame: extents.ok().and_then(frame),
            child_count: child_count?.try_into().unwrap_or(0),
        })
    }

    async fn fraction(&self, object: &Object) -> zbus::Result<f64> {
        let value = self.proxy::<ValueProxy>(object).await?;
        let (least, most) = (value.minimum_value().await?, value.maximum_value().await?);
        Ok((value.current_value().await? - least) / (most - least))
    }
}

/// Whether the application as a whole is gone or stuck, and not just one of its objects.
pub(super) fn is_silence(error: &zbus::Error) -> bool {
    match error {
        zbus::Error::InputOutput(error) => error.kind() != io::ErrorKind::InvalidData,
        zbus::Error::MethodError(name, ..) => {
            name.ends_with(".ServiceUnknown") || name.ends_with(".NoReply")
        }
        _ => false,
    }
}

fn unreachable_bus(error: zbus::Error) -> LayoutError {
    LayoutError::new(format!("the accessibility bus cannot be reached: {error}"))
        .help("run this inside the desktop's session, without sudo, and install at-spi2-core")
}

fn address(reference: &ObjectRefOwned) -> Option<Object> {
    let owner = reference.name_as_str()?.to_owned();
    Some(Object { owner, path: reference.path_as_str().to_owned() })
}

/// A widget that is not showing reports `i32::MIN` as its position, or that plus an offset.
fn frame((x, y, width, height): (i32, i32, i32, i32)) -> Option<Rect> {
    const FARTHEST: u32 = 1 << 29;
    let known = [x, y, width, height].iter().all(|it| it.unsigned_abs() < FARTHEST)
        && width.min(height) >= 0;
    known.then(|| {
        Rect::from_origin_size((f64::from(x), f64::from(y)), (f64::from(width), f64::from(height)))
    })
}
