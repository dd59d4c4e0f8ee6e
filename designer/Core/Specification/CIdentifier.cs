using System.Text.RegularExpressions;

namespace NanoIir.Core.Specification;

/// <summary>Checks that a class name can also name a type in C and C++, and a header.</summary>
internal static partial class CIdentifier
{
    /// <summary>The keywords that C# does not share, and other words that a compiler or the header's own includes have taken.</summary>
    private static readonly HashSet<string> Taken = [.. (
        "alignas alignof and and_eq asm auto bitand bitor co_await co_return co_yield compl concept const_cast consteval constexpr "
        + "constinit contract_assert decltype defined delete dynamic_cast export friend inline mutable noexcept not not_eq nullptr or "
        + "or_eq register reinterpret_cast requires restrict signed static_assert static_cast template thread_local typedef typeid "
        + "typename typeof_unqual union unsigned xor xor_eq "
        + "main std linux unix i386 NULL offsetof unreachable DECIMAL_DIG INFINITY NAN").Split(' ')];

    /// <summary>
    /// The functions and macros of math.h and complex.h, each of which also has forms that end in f and l.
    /// </summary>
    private static readonly HashSet<string> Mathematics = [.. (
        "acos acosh asin asinh atan atan2 atanh cbrt ceil copysign cos cosh erf erfc exp exp2 exp10 expm1 fabs fdim "
        + "floor fma "
        + "fmax fmin fmod frexp hypot ilogb ldexp lgamma llrint llround log log10 log1p log2 logb lrint lround modf "
        + "nan "
        + "nearbyint nextafter nexttoward pow remainder remquo rint round scalb scalbln scalbn sin sincos sinh sqrt "
        + "tan tanh "
        + "tgamma trunc gamma drem finite significand j0 j1 jn y0 y1 yn isnan isinf isfinite isnormal signbit "
        + "fpclassify "
        + "cabs carg cimag creal conj cproj cexp clog cpow csqrt ccos csin ctan").Split(' ')];

    /// <summary>
    /// What the other headers that a sketch or a program usually includes declare, and those headers' own names, since
    /// NAME.h would hide them.
    /// </summary>
    private static readonly HashSet<string> Libraries = [.. (
        "abort abs labs llabs div ldiv atexit atof atoi atol bsearch qsort calloc malloc realloc free exit getenv "
        + "system rand "
        + "srand random srandom itoa remove rename tmpfile fclose fflush fopen printf scanf getc gets getchar "
        + "getline putc "
        + "puts putchar fread fwrite fseek ftell rewind feof ferror perror stdin stdout stderr FILE EOF BUFSIZ index "
        + "rindex "
        + "bcopy bzero ffs clock difftime mktime time asctime ctime gmtime localtime daylight timezone tm timespec "
        + "timeval "
        + "raise signal kill access alarm close dup fork link nice open pause pipe read write select sleep usleep "
        + "sync stat "
        + "truncate unlink wait assert errno complex imaginary I tolower toupper setjmp longjmp va_list "
        + "math stdio stdlib string strings stdbool stdarg stdatomic ctype limits locale inttypes fenv tgmath "
        + "threads wchar "
        + "unistd fcntl features alloca endian pthread sched atomic cnd mtx sem "
        + "Arduino setup loop delay millis micros yield min max sq map constrain radians degrees bit byte word "
        + "boolean tone "
        + "noTone init pinMode pulseIn analogRead analogWrite digitalRead digitalWrite Serial String Stream Print "
        + "Wire SPI "
        + "ESP HIGH LOW INPUT OUTPUT CHANGE RISING FALLING DEFAULT DISABLED ANALOG PI EULER app_main").Split(' ')];

    /// <summary>
    /// Checks that a header of this name can stand beside the usual ones. A stored design need not pass this to be
    /// opened.
    /// </summary>
    public static void CheckAgainstLibraries(string name)
    {
        bool isMathematics = Mathematics.Contains(name)
            || (name is [.. var stem, 'f' or 'l'] && Mathematics.Contains(stem));
        if (isMathematics || Libraries.Contains(name) || LibraryFamily().IsMatch(name))
        {
            string owner = isMathematics ? "math.h" : "the C library or Arduino";
            throw new RefusalException(
                $"name {Quoted(name)} is taken by {owner}, so its header would clash. Choose another, such as "
                + "SensorFilter.", "name");
        }
    }

    public static void Check(string name)
    {
        if (!Shape().IsMatch(name))
        {
            throw new RefusalException(
                $"name {Quoted(name)} is not a name that every C compiler takes. "
                + "Start with a letter, and use only A to Z, a to z, digits and underscores, as in SensorFilter.", "name");
        }

        if (Taken.Contains(name) || LibraryName().IsMatch(name))
        {
            throw new RefusalException($"name {Quoted(name)} is taken in C or C++. Choose another, such as SensorFilter.", "name");
        }
    }

    [GeneratedRegex(@"^[A-Za-z][A-Za-z0-9_]*\z")]
    private static partial Regex Shape();

    // The standard types and limits, the header's own helpers, and the files that it includes, in any case as on Windows.
    [GeneratedRegex(@"^(\w+_t|(U?INT\w*|SIZE|PTRDIFF|WCHAR|WINT|SIG_ATOMIC)_(MIN|MAX|WIDTH|C)|(FLT|L?DBL)_\w+"
        + @"|(?i:nanoiir_\w*|float|stddef|stdint))\z")]
    private static partial Regex LibraryName();

    [GeneratedRegex(
        @"^((str|mem)n?(cat|chr|cmp|coll|cpy|dup|error|ftime|len|move|rchr|sep|set|spn|str|tod|tof|tok|tol|toul)"
        + @"|is(alnum|alpha|ascii|blank|cntrl|digit|graph|lower|print|punct|space|upper|xdigit)|v?(f|s|sn)(printf|scanf)"
        + @"|f(get|put)[cs]|M_(E|PI\w*|LN\d+|SQRT\w+)|HUGE_VAL[FL]?|E(DOM|RANGE|INVAL|IO)|SIG(INT|TERM|ABRT|FPE|ILL|SEGV))\z")]
    private static partial Regex LibraryFamily();
}
