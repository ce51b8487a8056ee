import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import kotlin.Metadata;
import kotlin.metadata.Attributes;
import kotlin.metadata.KmFunction;
import kotlin.metadata.KmPackage;
import kotlin.metadata.KmProperty;
import kotlin.metadata.KmType;
import kotlin.metadata.KmValueParameter;
import kotlin.metadata.Visibility;
import kotlin.metadata.jvm.KotlinClassMetadata;

/**
 * Fails if a released extension has changed in what only Kotlin sees: its receiver, nullability, modifiers, or the names
 * of its parameters. usage: KotlinApiCheck RELEASED_CLASSES PRESENT_CLASSES
 */
public final class KotlinApiCheck {

    public static void main(String[] args) throws Exception {
        Set<String> released = extensions(Path.of(args[0]));
        Set<String> present = extensions(Path.of(args[1]));
        List<String> breaks =
                released.stream().filter(each -> !present.contains(each)).toList();
        breaks.forEach(gone -> System.err.println("gone or changed: " + gone));
        System.out.println(released.size() + " released Kotlin extensions compared, " + breaks.size() + " breaks");
        System.exit(breaks.isEmpty() && !released.isEmpty() ? 0 : 1);
    }

    private static Set<String> extensions(Path classes) throws Exception {
        Set<String> found = new TreeSet<>();
        try (URLClassLoader loader =
                        new URLClassLoader(new URL[] {classes.toUri().toURL()}, Metadata.class.getClassLoader());
                var facades = Files.newDirectoryStream(classes.resolve("org/aliasent/reactive"), "*Kt.class")) {
            for (Path facade : facades) {
                String name = "org.aliasent.reactive."
                        + facade.getFileName().toString().replace(".class", "");
                Metadata metadata = loader.loadClass(name).getAnnotation(Metadata.class);
                KmPackage file =
                        ((KotlinClassMetadata.FileFacade) KotlinClassMetadata.readStrict(metadata)).getKmPackage();
                Stream.concat(
                                file.getFunctions().stream()
                                        .filter(each -> Attributes.getVisibility(each) == Visibility.PUBLIC)
                                        .map(KotlinApiCheck::describe),
                                file.getProperties().stream()
                                        .filter(each -> Attributes.getVisibility(each) == Visibility.PUBLIC)
                                        .map(KotlinApiCheck::describe))
                        .forEach(found::add);
            }
        }
        return found;
    }

    private static String describe(KmFunction function) {
        return (Attributes.isSuspend(function) ? "suspend " : "")
                + (Attributes.isInline(function) ? "inline " : "")
                + (Attributes.isOperator(function) ? "operator " : "")
                + "fun " + describe(function.getReceiverParameterType()) + "." + function.getName()
                + function.getValueParameters().stream()
                        .map(KotlinApiCheck::describe)
                        .toList() + ": "
                + describe(function.getReturnType());
    }

    private static String describe(KmProperty property) {
        return "val " + describe(property.getReceiverParameterType()) + "." + property.getName() + ": "
                + describe(property.getReturnType());
    }

    private static String describe(KmValueParameter parameter) {
        return parameter.getName() + ": " + describe(parameter.getType())
                + (Attributes.getDeclaresDefaultValue(parameter) ? " = default" : "");
    }

    private static String describe(KmType type) {
        return type == null
                ? ""
                : type.getClassifier().toString()
                        + type.getArguments().stream()
                                .map(argument -> describe(argument.getType()))
                                .toList()
                        + (Attributes.isNullable(type) ? "?" : "");
    }
}
