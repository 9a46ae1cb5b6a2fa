package dev.nopol.worker.effects;

import dev.nopol.worker.effects.Effect.Kind;
import dev.nopol.worker.meter.Meter;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What the JDK calls before it changes a file, whose name is a {@link Path} or a string. */
public final class FileEffects {
  private static final String HARMLESS_DEVICES = "/dev/(null|zero|u?random|std(out|err)|fd/[12])";

  /** The bit by which {@code RandomAccessFile} opens for writing. */
  private static final int READ_WRITE = 2;

  private static final List<Path> WRITABLE = new ArrayList<>();

  /** What this JVM made outside the writable folders was nobody's before, and is its own. */
  private static final Set<Path> CREATED = ConcurrentHashMap.newKeySet();

  private static @Nullable Path temporary;

  private FileEffects() {}

  /** Takes the folders in which anything may be done. */
  public static void start(List<String> writable) {
    for (String folder : writable) {
      WRITABLE.add(RealPaths.parse(folder));
    }
    temporary = RealPaths.content(RealPaths.parse(System.getProperty("java.io.tmpdir")));
  }

  /** The operation fails if the file exists. */
  public static void creating(@Nullable Object name) {
    check(name, false, true, null);
  }

  public static void writing(@Nullable Object name, boolean append) {
    check(name, true, true, append ? Kind.APPEND : Kind.WRITE);
  }

  public static void openingForRandomAccess(@Nullable Object name, int mode) {
    if ((mode & READ_WRITE) != 0) {
      writing(name, false);
    }
  }

  public static void opening(@Nullable Object name, @Nullable Set<?> options) {
    if (options == null) {
      return;
    }
    if (options.contains(StandardOpenOption.DELETE_ON_CLOSE)) {
      deleting(name);
    }
    boolean append = options.contains(StandardOpenOption.APPEND);
    if (append || options.contains(StandardOpenOption.WRITE)) {
      if (options.contains(StandardOpenOption.CREATE_NEW)) {
        creating(name);
      } else {
        writing(name, append);
      }
    }
  }

  public static void changingAttributes(@Nullable Object name) {
    check(name, true, false, Kind.ATTRIBUTES);
  }

  public static void deleting(@Nullable Object name) {
    check(name, false, false, Kind.DELETE);
  }

  /** A copy takes the place of a link, and not of what that points to. */
  public static void copyingTo(@Nullable Object name) {
    check(name, false, true, Kind.WRITE);
  }

  public static void moving(@Nullable Object from, @Nullable Object to) {
    deleting(from);
    copyingTo(to);
  }

  /** Whoever holds a hard link can write to the file. */
  public static void linking(@Nullable Object link, @Nullable Object existing) {
    check(existing, true, false, Kind.WRITE);
    creating(link);
  }

  /** Whether anything may be done to a file, whose path has no links. */
  static boolean isOwn(Path file) {
    for (Path folder : WRITABLE) {
      if (file.startsWith(folder)) {
        return true;
      }
    }
    for (Path part = file; part != null; part = part.getParent()) {
      if (CREATED.contains(part)) {
        return true;
      }
    }
    return false;
  }

  /** The text with one name for the writable folders, which differ from JVM to JVM. */
  static String withoutWritableFolders(String text) {
    String general = text;
    for (Path folder : WRITABLE) {
      general = general.replace(folder.toString(), "<copy>");
    }
    return general;
  }

  /**
   * An operation that is bound to fail has no effect, and is let through to fail as usual.
   *
   * @param creates whether it makes the file if that is missing
   * @param ifPresent what it does if the file exists; null for nothing
   */
  private static void check(
      @Nullable Object name, boolean followsLinks, boolean creates, @Nullable Kind ifPresent) {
    if (name == null || !EffectGuard.isOn() || (followsLinks && isHarmlessDevice(name))) {
      return;
    }
    Path given = RealPaths.parse(name);
    Path file = followsLinks ? RealPaths.content(given) : RealPaths.entry(given);
    if (file == null) {
      return;
    }
    Meter.usedFiles = true;
    if (isOwn(file)) {
      return;
    }
    boolean present = RealPaths.exists(file);
    if (present && ifPresent != null) {
      EffectGuard.check(new Effect(ifPresent, file.toString()), false);
    } else if (!present && creates) {
      boolean isTemporary = temporary != null && temporary.equals(file.getParent());
      EffectGuard.check(new Effect(Kind.CREATE, file.toString()), isTemporary);
      CREATED.add(file);
    }
  }

  private static boolean isHarmlessDevice(Object name) {
    String text = name.toString();
    return text.startsWith("/dev/") && text.matches(HARMLESS_DEVICES);
  }
}
