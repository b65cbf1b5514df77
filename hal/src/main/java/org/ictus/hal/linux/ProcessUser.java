package org.ictus.hal.linux;

import java.io.IOException;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Who this process is, and what the owner and mode of a file allow it. Access control lists are not read. */
final class ProcessUser {
    private static final int READ_AND_WRITE = 6;

    private final SystemFiles system;
    private final String uid;
    private final Set<String> gids = new HashSet<>();

    ProcessUser(SystemFiles system) {
        this.system = system;
        // The second number of each line is the effective one.
        uid = system.find("/proc/self/status", "^Uid:\\s+\\d+\\s+(\\d+)").orElse("");
        system.find("/proc/self/status", "^Gid:\\s+\\d+\\s+(\\d+)").ifPresent(gids::add);
        system.find("/proc/self/status", "^Groups:[ \\t]*(.*)$")
                .ifPresent(groups -> gids.addAll(List.of(groups.split(" "))));
    }

    String name() {
        return nameIn("/etc/passwd", uid).orElse("$USER");
    }

    /** {@code group} is the one that Raspberry Pi OS gives such devices, or that should be made for them. */
    Doctor.Finding access(String check, String device, String group) {
        Map<String, Object> file;
        try {
            file = Files.readAttributes(system.file(device), "unix:uid,gid,mode");
        } catch (IOException e) {
            return Doctor.Finding.failed(check, device + " cannot be looked at", "ls -lL " + device);
        }
        String gid = String.valueOf(file.get("gid"));
        int mode = (Integer) Objects.requireNonNull(file.get("mode"));
        int shift = uid.equals(String.valueOf(file.get("uid"))) ? 6 : gids.contains(gid) ? 3 : 0;
        if (uid.equals("0") || allows(mode, shift)) {
            return Doctor.Finding.ok(check, name() + " may use " + device);
        }
        // Joining root's group would open far more than this device.
        Optional<String> joinable = nameIn("/etc/group", gid).filter(name -> !name.equals("root") && allows(mode, 3));
        return Doctor.Finding.failed(
                check,
                name() + " may not use " + device,
                joinable.map(name -> join(name) + FixCommands.THEN_LOG_IN).orElseGet(() -> giveToGroup(device, group)));
    }

    private static boolean allows(int mode, int shift) {
        return ((mode >> shift) & READ_AND_WRITE) == READ_AND_WRITE;
    }

    private String join(String group) {
        return "sudo usermod -aG " + group + " " + name();
    }

    private String giveToGroup(String device, String group) {
        // For every number, since numbers change with the kernel and with the order of plugging in.
        String node = system.nodeName(device).replaceFirst("[0-9.]+$", "");
        String rule = "KERNEL==\"" + node + "*\", GROUP=\"" + group + "\", MODE=\"0660\"";
        return "sudo groupadd -rf " + group + " && " + join(group) + " && "
                + FixCommands.write(rule, "/etc/udev/rules.d/99-ictus-" + node + ".rules") + FixCommands.THEN_REBOOT;
    }

    private Optional<String> nameIn(String table, String id) {
        return system.find(table, "^([^:\\n]+):[^:\\n]*:" + id + ":");
    }
}
