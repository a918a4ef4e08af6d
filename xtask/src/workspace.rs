//! Where the repository is, and building and writing things in it.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use anyhow::{Context, Result, ensure};

/// The top of the repository.
pub(crate) fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask lies in the workspace")
}

/// Where build products and reports go.
pub(crate) fn target() -> PathBuf {
    env::var_os("CARGO_TARGET_DIR").map_or_else(|| root().join("target"), |dir| root().join(dir))
}

/// `cargo`, to be run at the top of the repository.
pub(crate) fn cargo() -> Command {
    let mut command = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    command.current_dir(root());
    command
}

/// Whether a program can be started.
pub(crate) fn is_installed(program: &str) -> bool {
    Command::new(program).arg("--version").stdin(Stdio::null()).output().is_ok()
}

/// Builds a binary with the default release profile into `target`, and returns its path.
pub(crate) fn build(binary: &str, target: &Path, arguments: &[&str]) -> Result<PathBuf> {
    let mut command = cargo();
    command
        .args(["build", "--release", "--bin", binary])
        .args(arguments)
        .arg("--target-dir")
        .arg(target);
    ensure!(command.status().context("cannot run cargo")?.success(), "{binary} did not build");
    Ok(built(binary, target))
}

/// Where [`build`] leaves a binary.
pub(crate) fn built(binary: &str, target: &Path) -> PathBuf {
    target.join("release").join(binary).with_extension(env::consts::EXE_EXTENSION)
}

/// Writes a file, making its folder if need be.
pub(crate) fn write(path: &Path, contents: impl AsRef<[u8]>) -> Result<()> {
    let folder = path.parent().map_or(Ok(()), fs::create_dir_all);
    folder
        .and_then(|()| fs::write(path, contents))
        .with_context(|| format!("cannot write {}", path.display()))
}

/// The processor, its threads and the compiler, for the foot of a report.
pub(crate) fn hardware() -> String {
    let info = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = info.lines().find_map(|line| line.strip_prefix("model name")?.split_once(':'));
    let model = model.map_or(env::consts::ARCH, |(_, model)| model.trim());
    let threads = std::thread::available_parallelism().map_or(1, usize::from);
    let compiler = Command::new("rustc").arg("--version").output().map(|output| output.stdout);
    let compiler = String::from_utf8_lossy(&compiler.unwrap_or_default()).into_owned();
    let compiler = compiler.split(" (").next().unwrap_or_default();
    format!("{model}, {threads} threads, {}, {compiler}", env::consts::OS)
}
