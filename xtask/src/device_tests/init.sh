#!/bin/busybox sh
# shellcheck shell=sh
# The guest's first process. It runs /job with the host's files read-only and an empty /run.
/bin/busybox --install -s /bin
for module in /modules/*; do insmod "$module"; done
mount -t 9p -o trans=virtio,version=9p2000.L,msize=512000,ro,cache=loose,access=any host /host
mount -t proc proc /host/proc
mount -t sysfs sys /host/sys
mount -t devtmpfs dev /host/dev
mount -t tmpfs run /host/run
mkdir /host/dev/pts
mount -t devpts pts /host/dev/pts
ln -s /proc/self/fd /host/dev/fd
# The second serial port carries the output, and the third the exit status.
stty -F /host/dev/ttyS1 -onlcr
chroot /host /bin/sh -c "$(cat /job)" >/host/dev/ttyS1 2>&1 </host/dev/null
echo "$?" >/host/dev/ttyS2
poweroff -f
