package org.aliasent.conformance.isolation;

import java.util.List;

/** A way to show getent another {@code /etc}. */
public enum Isolation {
    /** For root, which keeps its access to other users' files. */
    MOUNT_NAMESPACE("a mount namespace", "unshare", "-m"),
    USER_NAMESPACE("a user namespace", "unshare", "-Urm"),
    /** For root in a container that forbids namespaces. */
    CHROOT("a chroot"),
    SUDO("a mount namespace through sudo", "sudo", "-n", "unshare", "-m");

    public static final List<Isolation> WITHOUT_SUDO = List.of(MOUNT_NAMESPACE, USER_NAMESPACE, CHROOT);

    private final String description;
    private final String launcher;

    Isolation(String description, String... launcher) {
        this.description = description;
        this.launcher = String.join(" ", launcher);
    }

    public List<String> launcher() {
        return launcher.isEmpty() ? List.of() : List.of(launcher.split(" "));
    }

    /** Takes back the privileges that isolating gave, so that getent can read just the includes that the library can. */
    List<String> demotion() {
        String user = Host.ask("id", "-u").strip();
        if (user.equals("0") || Host.find("setpriv").isEmpty()) {
            return List.of();
        }
        return switch (this) {
            case USER_NAMESPACE -> List.of("setpriv", "--bounding-set=-all", "--inh-caps=-all");
            case SUDO ->
                List.of(
                        "setpriv",
                        "--reuid=" + user,
                        "--regid=" + Host.ask("id", "-g").strip(),
                        "--groups=" + Host.ask("id", "-G").strip().replace(' ', ','));
            case MOUNT_NAMESPACE, CHROOT -> List.of();
        };
    }

    public String description() {
        return description;
    }
}
