//! A compiler, a linker and an emulator for another processor.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use clap::ValueEnum;

use crate::workspace::{self, is_installed};

/// Of all that Debian's compiler depends on, these are fetched. The rest comes with `gcc`.
const COMPILER_PARTS: [&str; 6] =
    ["rustc-web", "libstd-rust-web", "libllvm", "libz3", "libedit", "libxml2"];

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(super) enum Processor {
    Aarch64,
    I686,
}

impl Processor {
    /// Its name for the compilers, for Debian and for qemu.
    fn names(self) -> [&'static str; 3] {
        match self {
            Self::Aarch64 => ["aarch64", "arm64", "aarch64"],
            Self::I686 => ["i686", "i386", "i386"],
        }
    }

    pub(super) fn triple(self) -> &'static str {
        match self {
            Self::Aarch64 => "aarch64-unknown-linux-gnu",
            Self::I686 => "i686-unknown-linux-gnu",
        }
    }

    /// The Debian packages that it needs and that are not installed.
    fn missing(self) -> impl Iterator<Item = String> {
        let [gnu, debian, qemu] = self.names();
        let has_libc = Path::new(&format!("/usr/{gnu}-linux-gnu/lib/libc.so")).exists();
        let needs = [
            (is_installed(&format!("qemu-{qemu}")), "qemu-user".into()),
            (is_installed(&format!("{gnu}-linux-gnu-gcc")), format!("gcc-{gnu}-linux-gnu")),
            (has_libc, format!("libc6-dev-{debian}-cross")),
        ];
        needs.into_iter().filter(|need| !need.0).map(|need| need.1)
    }

    /// Whether the usual compiler has a standard library for it.
    fn has_library(self) -> bool {
        let folder = output(Command::new("rustc").args([
            "--print=target-libdir",
            "--target",
            self.triple(),
        ]));
        folder.is_ok_and(|folder| Path::new(folder.trim()).is_dir())
    }
}

pub(super) enum Toolchain {
    /// The usual compiler, after `rustup target add`.
    Usual,
    /// Debian's, whose `usr` folder is here.
    Unpacked(PathBuf),
}

impl Toolchain {
    /// Fetches Debian's compiler into `folder` if need be. Nothing of the system is changed.
    pub(super) fn find(processors: &[Processor], folder: &Path) -> Result<Self> {
        let mut missing = Vec::from_iter(processors.iter().flat_map(|one| one.missing()));
        missing.sort();
        missing.dedup();
        ensure!(missing.is_empty(), "tools are missing: `apt-get install {}`", missing.join(" "));
        if processors.iter().all(|processor| processor.has_library()) {
            return Ok(Self::Usual);
        }
        let root = folder.join("toolchain");
        if !root.exists() {
            let triples = Vec::from_iter(processors.iter().map(|processor| processor.triple()));
            fetch(&root).with_context(|| {
                format!(
                    "cannot fetch Debian's compiler; try `rustup target add {}`",
                    triples.join(" ")
                )
            })?;
        }
        Ok(Self::Unpacked(root.join("usr")))
    }

    /// A cargo command that builds for `processor` and runs under qemu. It is optimised as a
    /// release is, and also checks for overflow, which is what 32 bits are apt to cause.
    pub(super) fn cargo(&self, verb: &str, processor: Processor, folder: &Path) -> Command {
        let ([gnu, _, qemu], triple) = (processor.names(), processor.triple());
        let mut cargo = workspace::cargo();
        cargo.args([verb, "--release", "--target", triple, "--target-dir"]).arg(folder);
        let key = format!("CARGO_TARGET_{}", triple.to_uppercase().replace('-', "_"));
        cargo.env(format!("{key}_LINKER"), format!("{gnu}-linux-gnu-gcc"));
        cargo.env(format!("{key}_RUNNER"), format!("qemu-{qemu} -L /usr/{gnu}-linux-gnu"));
        cargo.env("CARGO_PROFILE_RELEASE_OVERFLOW_CHECKS", "true");
        if let Self::Unpacked(usr) = self {
            let libraries = usr.join(format!("lib/{}-linux-gnu", env::consts::ARCH));
            cargo.env("RUSTC", usr.join("bin/rustc")).env("LD_LIBRARY_PATH", libraries);
        }
        cargo
    }
}

/// Unpacks Debian's compiler, with a standard library for every processor, into `root`. Apt gets
/// lists of its own, since the system's know of one architecture only.
fn fetch(root: &Path) -> Result<()> {
    eprintln!("Fetching Debian's Rust compiler into {}.", root.display());
    let scratch = root.with_file_name("download");
    if scratch.exists() {
        fs::remove_dir_all(&scratch)?;
    }
    fs::create_dir_all(scratch.join("lists/partial"))?;
    let foreign = Processor::value_variants().iter().map(|processor| processor.names()[1]);
    let apt = |program: &str| {
        let mut apt = Command::new(program);
        apt.current_dir(&scratch).arg(format!("-oDir::State::Lists={}/lists", scratch.display()));
        apt.arg(format!("-oDir::Cache={}", scratch.display()));
        apt.args(foreign.clone().map(|name| format!("-oAPT::Architectures::={name}")));
        apt
    };
    output(apt("apt-get").arg("update"))?;
    let all = output(apt("apt-cache").args(["depends", "--recurse", "--important", "rustc-web"]))?;
    let is_part = |name: &&str| COMPILER_PARTS.iter().any(|part| name.starts_with(part));
    let parts = all.lines().filter(is_part).filter(|name| !name.contains(':'));
    let libraries = foreign.clone().map(|name| format!("libstd-rust-web-dev:{name}"));
    output(apt("apt-get").arg("download").args(parts).args(libraries))?;

    let unpacked = scratch.join("unpacked");
    for entry in fs::read_dir(&scratch)? {
        let path = entry?.path();
        if path.extension().is_some_and(|extension| extension == "deb") {
            output(Command::new("dpkg").arg("-x").arg(path).arg(&unpacked))?;
        }
    }
    fs::rename(unpacked, root)?;
    Ok(fs::remove_dir_all(scratch)?)
}

fn output(command: &mut Command) -> Result<String> {
    let name = command.get_program().display().to_string();
    let output = command.stderr(Stdio::inherit()).output();
    let output = output.with_context(|| format!("cannot run {name}"))?;
    ensure!(output.status.success(), "{name} ended with {}", output.status);
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}
