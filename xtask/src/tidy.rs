//! The layering of the crates, and the files that each published one must have.

use std::fs;

use anyhow::{Result, ensure};

use crate::workspace::{Dependency, Package, Workspace};

/// Each published crate, and those of ours that it may depend on outside its tests.
const LAYERS: &[(&str, &[&str])] = &[
    ("matrisect-oracle", &[]),
    ("matrisect-families", &["matrisect-oracle"]),
    ("matrisect-exchange", &["matrisect-oracle"]),
    ("matrisect-unweighted", &["matrisect-oracle", "matrisect-exchange"]),
    ("matrisect-weighted", &["matrisect-oracle", "matrisect-exchange", "matrisect-unweighted"]),
    (
        "matrisect-solver",
        &[
            "matrisect-oracle",
            "matrisect-families",
            "matrisect-exchange",
            "matrisect-unweighted",
            "matrisect-weighted",
        ],
    ),
    (
        "matrisect-format",
        &["matrisect-oracle", "matrisect-families", "matrisect-exchange", "matrisect-solver"],
    ),
    (
        "matrisect-problems",
        &[
            "matrisect-oracle",
            "matrisect-families",
            "matrisect-exchange",
            "matrisect-unweighted",
            "matrisect-weighted",
            "matrisect-solver",
            "matrisect-format",
        ],
    ),
    (
        "matrisect",
        &[
            "matrisect-oracle",
            "matrisect-families",
            "matrisect-exchange",
            "matrisect-unweighted",
            "matrisect-weighted",
            "matrisect-solver",
            "matrisect-format",
            "matrisect-problems",
        ],
    ),
    ("matrisect-testkit", &["matrisect-oracle", "matrisect-families"]),
    ("matrisect-sweep", &["matrisect", "matrisect-testkit"]),
    ("matrisect-tables", &[]),
    ("matrisect-cli", &["matrisect", "matrisect-tables"]),
];
const TERMINAL: &[&str] = &["clap", "clap_complete", "ctrlc", "indicatif"];
const HEAVY: &[&str] = &["matrisect-format", "nalgebra", "num-rational", "petgraph", "serde_json"];
const LICENCES: &[&str] = &["LICENSE-APACHE", "LICENSE-MIT"];

pub(crate) fn run(workspace: &Workspace) -> Result<()> {
    let mut faults = Vec::new();
    for package in workspace.packages.iter().filter(|package| package.publish.is_none()) {
        faults.extend(dependency_faults(package));
        if !package.manifest_path.with_file_name("README.md").is_file() {
            faults.push(format!("{} has no README.md", package.name));
        }
        for licence in LICENCES {
            let text = fs::read(workspace.workspace_root.join(licence))?;
            if fs::read(package.manifest_path.with_file_name(licence)).ok() != Some(text) {
                faults.push(format!("{} lacks the workspace's {licence}", package.name));
            }
        }
    }
    ensure!(faults.is_empty(), "{}", faults.join("\n"));
    println!("tidy: {} crates keep their layers", LAYERS.len());
    Ok(())
}

fn dependency_faults(package: &Package) -> Vec<String> {
    let name = package.name.as_str();
    let Some((_, allowed)) = LAYERS.iter().find(|(layer, _)| *layer == name) else {
        return vec![format!("{name} is published but has no layer")];
    };
    let is_library = name != "matrisect-cli";
    // The files' crate is itself behind a feature of every crate that uses it.
    let is_always_built = is_library && name != "matrisect-format";
    let fault = |dependency: &Dependency| {
        let on = dependency.name.as_str();
        if (on.starts_with("matrisect") && !allowed.contains(&on))
            || (is_library && TERMINAL.contains(&on))
        {
            Some(format!("{name} must not depend on {on}"))
        } else if is_always_built && HEAVY.contains(&on) && !dependency.optional {
            Some(format!("{name} must keep {on} behind a feature"))
        } else {
            None
        }
    };
    package
        .dependencies
        .iter()
        .filter(|dependency| dependency.kind.as_deref() != Some("dev"))
        .filter_map(fault)
        .collect()
}

#[cfg(test)]
mod tests {
    use std::path::PathBuf;

    use super::*;

    fn faults(name: &str, on: &str, kind: Option<&str>) -> Vec<String> {
        let dependencies =
            vec![Dependency { name: on.into(), kind: kind.map(Into::into), optional: false }];
        dependency_faults(&Package {
            name: name.into(),
            manifest_path: PathBuf::new(),
            publish: None,
            dependencies,
        })
    }

    #[test]
    fn an_algorithm_crate_may_use_the_families_only_in_tests() {
        assert!(faults("matrisect-unweighted", "matrisect-families", Some("dev")).is_empty());
        assert_eq!(
            faults("matrisect-unweighted", "matrisect-families", None),
            ["matrisect-unweighted must not depend on matrisect-families"]
        );
    }

    #[test]
    fn libraries_stay_light() {
        assert_eq!(faults("matrisect", "clap", None), ["matrisect must not depend on clap"]);
        assert_eq!(
            faults("matrisect", "nalgebra", None),
            ["matrisect must keep nalgebra behind a feature"]
        );
        assert_eq!(
            faults("matrisect-new", "serde", None),
            ["matrisect-new is published but has no layer"]
        );
    }
}
