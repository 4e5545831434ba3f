# shellcheck shell=sh
# What the checkout's launcher and the distribution's share: finding Java, and starting it.
# JAVA_HOME chooses the Java; LAPWING_JAVA_OPTS adds options to it, such as -Xmx8g.

fail() {
  printf 'lapwing: %s\n' "$1" >&2
  exit 3
}

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
command -v "$java" >/dev/null ||
  fail "Java was not found${JAVA_HOME:+ in JAVA_HOME, $JAVA_HOME}. Install Java 17 or later, or set JAVA_HOME."

# In an ASCII locale, Java cannot open a file with an accent in its name.
case $(locale charmap 2>/dev/null || true) in
  ANSI_X3.4-1968) export LC_ALL=C.UTF-8 ;;
  US-ASCII) export LC_ALL=en_US.UTF-8 ;;
esac

# This starts a JVM, so launchers call it when they prepare, and not on every run.
require_java_17() {
  version=$("$java" -version 2>&1) || fail "$java does not start: $version"
  version=$(printf '%s\n' "$version" | sed -n 's/^[a-z]* version "\(1\.\)\{0,1\}\([0-9]*\).*/\2/p')
  [ "${version:-17}" -ge 17 ] ||
    fail "$java is Java $version. Install Java 17 or later, or set JAVA_HOME."
}

# prepare JAR SAMPLE_DATA FOLDER
# Puts into the folder what halves the start-up, and what Java does without if it must.
prepare() {
  "$java" -cp "$1" org.lapwing.app.cli.StartupCache "$2" "$3" </dev/null >/dev/null 2>&1 || true
}

# launch JAR PREPARED_FOLDER [arguments]
launch() {
  jar=$1
  prepared=$2
  shift 2
  terminal=false
  [ ! -t 2 ] || terminal=true
  # Features live to the end and all else dies young, so the young generation is small and does not
  # grow. Its share follows the cores, unless the heap is so small as to be given in megabytes.
  cores=$(getconf _NPROCESSORS_ONLN 2>/dev/null) || cores=6
  case "${LAPWING_JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} " in
    *-Xmx*[0-9][mM]\ *) cores=6 ;;
  esac
  collector='-XX:+UseParallelGC -XX:MaxTenuringThreshold=1 -XX:-UsePSAdaptiveSurvivorSizePolicy -XX:-UseAdaptiveGenerationSizePolicyAtMinorCollection'
  collector="$collector -XX:NewRatio=$((96 / (cores < 2 ? 2 : cores < 8 ? cores : 8)))"
  # A map must not pause, which Java's own choice of collector sees to.
  [ "${1:-}" != view ] || collector=
  case "${LAPWING_JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-}" in
    *-XX:+Use*GC*) collector= ;;
  esac
  # A run is short. With less inlining, profiling and loop tuning, compiling takes far less time.
  # A later Java may lack some of these options.
  tuning='-XX:+IgnoreUnrecognizedVMOptions -XX:+UnlockDiagnosticVMOptions -XX:MaxInlineLevel=5 -XX:InlineSmallCode=800 -XX:FreqInlineSize=70 -XX:-C1ProfileInlinedCalls -XX:LoopUnrollLimit=0 -XX:-UseSuperWord -XX:-LoopUnswitching -XX:-PartialPeelLoop'
  # Java starts sooner without its counters, and with the archive of classes where it was made.
  tuning="$tuning -XX:-UsePerfData -XX:ArchiveRelocationMode=0"
  [ ! -d /sys/kernel/mm/transparent_hugepage ] || tuning="$tuning -XX:+UseTransparentHugePages"
  # Naming an archive that is not there would turn off the JDK's own.
  archive=$prepared/classes.jsa
  [ -f "$archive" ] || archive=
  # Java 24 and later warn of Parquet's codecs otherwise. Java 17 refuses the option of this name.
  unsafe=-Dsun.misc.unsafe.memory.access=allow
  set -f
  # shellcheck disable=SC2086 # The options are split into words on purpose.
  exec "$java" ${archive:+"-XX:SharedArchiveFile=$archive"} -Xlog:disable \
    -XX:InitialRAMPercentage=15 -XX:MaxRAMPercentage=75 $collector $tuning $unsafe \
    -Dorg.sqlite.lib.path="$prepared" -Dlapwing.terminal=$terminal \
    ${LAPWING_JAVA_OPTS:-} -jar "$jar" "$@"
}
