//! What each AT-SPI role does with a touch.

use atspi::Role::*;
use atspi::State;
use touchtrace_dispatch_core::ViewKind;

use super::bus::Widget;
use crate::formats::dump::Role;

pub(super) fn of(widget: &Widget, is_top_level: bool) -> Role {
    let has = |state: State| widget.states.contains(state);
    if is_top_level {
        return if has(State::Modal) { Role::Modal } else { Role::Window };
    }
    let Some(role) = widget.role else {
        return if widget.role_name == "switch" {
            Role::Control(ViewKind::Switch)
        } else {
            Role::Group
        };
    };
    match role {
        Button | PushButtonMenu | RadioButton | PageTab | Link | ComboBox | MenuItem
        | CheckMenuItem | RadioMenuItem | TearoffMenuItem | ColumnHeader | RowHeader
        | TableColumnHeader | TableRowHeader => Role::Control(ViewKind::Button),
        // GTK 3 gives this role both to a menu's title and to the pop-up of a combo box.
        Menu if !widget.name.is_empty() => Role::Control(ViewKind::Button),
        CheckBox | ToggleButton => Role::Control(ViewKind::Switch),
        Slider if !has(State::Vertical) => Role::Control(ViewKind::Slider),
        Slider | Dial | ScrollBar | Calendar | Terminal | Rating => {
            Role::Control(ViewKind::Control)
        }
        Entry | PasswordText | SpinButton | Autocomplete | Editbar | DateEditor => {
            Role::Control(ViewKind::TextField)
        }
        Text if has(State::Editable) => Role::Control(ViewKind::TextField),
        Text | Label | Static | Heading | Caption | AcceleratorLabel => Role::Text,
        Icon if has(State::Selectable) => Role::Cell,
        Icon | Image | Animation | Arrow => Role::Image,
        Table | TreeTable | Tree | ListBox | List => Role::Table,
        TableCell | TreeItem => Role::Cell,
        ListItem if has(State::Selectable) || has(State::Focusable) => Role::Cell,
        ScrollPane => Role::Scroll,
        Menu | PopupMenu => Role::Bar,
        _ => Role::Group,
    }
}
