//! The devices that a file's name says it is for, where an application has one file for each.

/// UIKit itself chooses between `Login~iphone.xib` and `Login~ipad.xib`. Code chooses between the
/// others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Audience {
    All,
    Pads,
    Phones,
    /// One size of phone, as with `LoginSE.xib` beside `LoginX.xib`.
    OneModel,
}

const MODELS: [&str; 7] = ["SE", "XR", "XS", "X", "Plus", "Max", "+"];

impl Audience {
    /// Both `stem` and the stems of the layouts in its folder are without extension.
    pub(super) fn of(stem: &str, folder: &[String]) -> Self {
        let twins = || folder.iter().filter(|it| *it != stem && base(it) == base(stem));
        let is_for =
            |family: &str, stem: &str| without_model(stem).to_lowercase().ends_with(family);
        let names_model = |stem: &str| MODELS.iter().any(|model| stem.ends_with(model));
        if is_for("ipad", stem) {
            Self::Pads
        } else if twins().any(|twin| names_model(twin) || names_model(stem)) {
            Self::OneModel
        } else if is_for("iphone", stem) || twins().any(|twin| is_for("ipad", twin)) {
            Self::Phones
        } else {
            Self::All
        }
    }
}

/// `Login` of `Login_iPhone7Plus`.
fn base(stem: &str) -> &str {
    let stem = without_model(stem);
    let without = |family: &str| {
        let (base, end) = stem.split_at_checked(stem.len().checked_sub(family.len())?)?;
        end.eq_ignore_ascii_case(family).then_some(base)
    };
    without("iphone").or_else(|| without("ipad")).unwrap_or(stem).trim_end_matches(is_separator)
}

fn without_model(mut stem: &str) -> &str {
    loop {
        stem = stem.trim_end_matches(|it: char| it.is_ascii_digit() || is_separator(it));
        match MODELS.iter().find_map(|model| stem.strip_suffix(model)) {
            Some(shorter) => stem = shorter,
            None => return stem,
        }
    }
}

fn is_separator(character: char) -> bool {
    matches!(character, '~' | '_' | '-' | ' ' | '.')
}

#[cfg(test)]
mod tests {
    use super::Audience::{self, All, OneModel, Pads, Phones};

    #[test]
    fn a_name_is_read_beside_its_twins() {
        for (stem, other, audience) in [
            ("Login~ipad", "Menu", Pads),
            ("Main_iPad", "Main_iPhone", Pads),
            ("Main_iPhone", "Menu", Phones),
            ("Login", "Login~ipad", Phones),
            ("LoginX", "Login7+", OneModel),
            ("Login", "Login_iPhoneXSMax", OneModel),
            ("Login7", "LoginSE", OneModel),
            ("AddPlus", "Menu", All),
            ("Step1", "Step2", All),
            ("登录", "Login~ipad", All),
        ] {
            let folder = [stem, other].map(String::from);
            assert_eq!(Audience::of(stem, &folder), audience, "{stem} beside {other}");
        }
    }
}
