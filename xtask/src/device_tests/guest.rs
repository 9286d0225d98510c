//! Runs a command under Debian's kernel in QEMU: software emulation, no network, no root.

use std::path::{Path, PathBuf};

use anyhow::{Context, bail};
use xshell::{Shell, cmd};

use crate::workspace;

const NEEDS: &str = "the guest needs Debian's qemu-system-x86, busybox-static, cpio and xz-utils";
const SECONDS_AT_MOST: &str = "1800";

/// In the order of loading. Those that a kernel has built in, or has merged, are not found.
const MODULES: [&str; 12] = [
    "virtio_ring",
    "virtio",
    "virtio_pci_legacy_dev",
    "virtio_pci_modern_dev",
    "virtio_pci",
    "netfs",
    "fscache",
    "9pnet",
    "9pnet_virtio",
    "9p",
    "evdev",
    "uinput",
];

/// One processor, so that a reader of higher priority always runs before the next event is sent,
/// however the host treats QEMU.
const MACHINE: &str =
    "-accel tcg -cpu max -smp 1 -m 1G -nic none -display none -monitor none -no-reboot";
/// Without `no_timer_check`, the kernel panics if a busy host starves QEMU early in the boot.
const KERNEL_FLAGS: &str = "console=ttyS0 quiet panic=-1 mitigations=off no_timer_check";
const HOST_FILES: &str =
    "local,path=/,mount_tag=host,security_model=none,readonly=on,multidevs=remap";

pub(super) fn run(shell: &Shell, command: &[PathBuf]) -> anyhow::Result<()> {
    let kernel = kernel(shell).context("fetching the kernel of Debian's linux-image-amd64")?;
    let work = tempfile::tempdir()?;
    let _inside = shell.push_dir(work.path());
    write_initramfs(shell, &kernel, command).context(NEEDS)?;
    let (machine, image) = (MACHINE.split(' '), kernel.join("vmlinuz"));
    cmd!(
        shell,
        "timeout --foreground {SECONDS_AT_MOST} qemu-system-x86_64 {machine...} -virtfs {HOST_FILES}
         -serial file:console -serial stdio -serial file:status
         -kernel {image} -initrd initramfs -append {KERNEL_FLAGS}"
    )
    .stdin("")
    .quiet()
    .run()
    .context(NEEDS)?;
    match shell.read_file("status")?.trim() {
        "0" => Ok(()),
        "" => bail!("the guest did not finish:\n{}", shell.read_file("console")?),
        status => bail!("the tests ended with status {status}"),
    }
}

/// A folder with `vmlinuz` and `modules`, kept between runs.
fn kernel(shell: &Shell) -> anyhow::Result<PathBuf> {
    let kept = workspace::root().join("target/guest-kernel");
    if kept.exists() {
        return Ok(kept);
    }
    let work = tempfile::tempdir_in(shell.create_dir("target")?)?;
    let _inside = shell.push_dir(work.path());
    let depends = cmd!(shell, "apt-cache depends linux-image-amd64").env("LC_ALL", "C").read()?;
    let package = depends.lines().find_map(|line| line.trim().strip_prefix("Depends: "));
    let package = package.context("apt knows no such package; run `apt-get update`")?;
    cmd!(shell, "apt-get -qq download {package}").run()?;
    let archive = shell.read_dir(".")?;
    cmd!(shell, "dpkg-deb --extract {archive...} unpacked").quiet().run()?;

    let find = |name: &str| cmd!(shell, "find unpacked -type f -name {name} -print -quit").read();
    let modules = shell.create_dir("kernel/modules")?;
    shell.copy_file(find("vmlinuz-*")?, "kernel/vmlinuz")?;
    for (order, module) in MODULES.iter().enumerate() {
        let file = find(&format!("{module}.ko*"))?;
        if !file.is_empty() {
            let plain = cmd!(shell, "xz --decompress --force --stdout {file}").output()?.stdout;
            shell.write_file(modules.join(format!("{order:02}-{module}.ko")), plain)?;
        }
    }
    std::fs::rename(work.path().join("kernel"), &kept)?;
    Ok(kept)
}

fn write_initramfs(shell: &Shell, kernel: &Path, command: &[PathBuf]) -> anyhow::Result<()> {
    let quoted = |word: &str| format!("'{}'", word.replace('\'', r"'\''"));
    let words: Vec<_> = command.iter().map(|word| quoted(&word.to_string_lossy())).collect();
    let path = "/usr/local/bin:/usr/bin:/usr/sbin:/bin:/sbin";
    let _inside = shell.push_dir(shell.create_dir("root")?);
    shell
        .write_file("job", format!("PATH={path} HOME=/run TMPDIR=/run exec {}", words.join(" ")))?;
    shell.write_file("init", include_str!("init.sh"))?;
    shell.create_dir("host")?;
    shell.copy_file("/bin/busybox", shell.create_dir("bin")?)?;
    let modules = kernel.join("modules");
    cmd!(shell, "cp -R {modules} .").quiet().run()?;
    cmd!(shell, "chmod +x init").quiet().run()?;
    let files = cmd!(shell, "find .").read()?;
    Ok(cmd!(shell, "cpio --create --format=newc --quiet --file=../initramfs")
        .stdin(files)
        .quiet()
        .run()?)
}
