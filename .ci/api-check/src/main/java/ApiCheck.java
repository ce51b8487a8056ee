import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.JApiChangeStatus;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiCompatibilityChangeType;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Fails if a program written against one built checkout could break on another. usage: ApiCheck RELEASED PRESENT */
public final class ApiCheck {

    private static final List<String> API_PACKAGES =
            List.of("org.aliasent", "org.aliasent.reactive", "org.aliasent.conformance");

    public static void main(String[] args) throws Exception {
        Path released = Path.of(args[0]);
        Path present = Path.of(args[1]);
        JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
        options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
        options.setOldClassPath(List.of(everything(released).toString()));
        options.setNewClassPath(List.of(everything(present).toString()));
        // Kotlin is optional, and so not in the self-contained jar.
        options.getIgnoreMissingClasses().setIgnoreMissingClassRegularExpression(List.of(Pattern.compile("kotlin.*")));
        List<JApiClass> types = new JarArchiveComparator(options)
                .compare(jars(released), jars(present)).stream()
                        .filter(type -> type.getChangeStatus() != JApiChangeStatus.NEW)
                        .filter(type -> API_PACKAGES.contains(
                                type.getFullyQualifiedName().replaceAll("\\.[^.]*$", "")))
                        .toList();
        List<String> breaks = new ArrayList<>();
        try (URLClassLoader before = loader(released);
                URLClassLoader after = loader(present)) {
            for (JApiClass type : types) {
                String name = type.getFullyQualifiedName();
                Class<?> old = before.loadClass(name);
                incompatibilities(type, old.isSealed()).forEach(found -> breaks.add(name + ": " + found));
                if (type.getNewClass().isPresent() && !shape(old).equals(shape(after.loadClass(name)))) {
                    breaks.add(name + ": had " + shape(old) + ", and now has " + shape(after.loadClass(name)));
                }
            }
        }
        breaks.forEach(System.err::println);
        System.out.println(types.size() + " released types compared, " + breaks.size() + " breaks");
        System.exit(breaks.isEmpty() && !types.isEmpty() ? 0 : 1);
    }

    private static Stream<String> incompatibilities(JApiClass type, boolean sealed) {
        return Stream.<List<? extends JApiCompatibility>>of(
                        List.of(type, type.getSuperclass()),
                        type.getInterfaces(),
                        type.getFields(),
                        type.getConstructors(),
                        type.getMethods())
                .flatMap(List::stream)
                .flatMap(part -> part.getCompatibilityChanges().stream()
                        .filter(change -> !change.isSourceCompatible() || !change.isBinaryCompatible())
                        // Nobody else can have implemented a sealed interface.
                        .filter(change ->
                                !(sealed && change.getType() == JApiCompatibilityChangeType.METHOD_ADDED_TO_INTERFACE))
                        .map(change -> change.getType() + " in " + part));
    }

    /** What an exhaustive {@code when} or a record pattern depends on. */
    private static String shape(Class<?> type) {
        if (type.isRecord()) {
            return "the components " + Arrays.toString(type.getRecordComponents());
        }
        return type.isSealed()
                ? "the cases "
                        + Stream.of(type.getPermittedSubclasses())
                                .map(Class::getName)
                                .sorted()
                                .toList()
                : "no cases or components";
    }

    private static List<JApiCmpArchive> jars(Path checkout) throws IOException {
        List<JApiCmpArchive> jars = new ArrayList<>();
        for (String module : List.of("api", "reactive", "conformance")) {
            try (var found = Files.newDirectoryStream(
                    checkout.resolve(module + "/target"), "aliasent-" + module + "-*[0-9].jar")) {
                jars.add(new JApiCmpArchive(found.iterator().next().toFile(), checkout.toString()));
            }
        }
        return jars;
    }

    /** The self-contained jar has the three modules, and every library that a signature names. */
    private static Path everything(Path checkout) {
        return checkout.resolve("conformance/target/aliasent-conformance.jar");
    }

    private static URLClassLoader loader(Path checkout) throws IOException {
        return new URLClassLoader(new URL[] {everything(checkout).toUri().toURL()});
    }
}
