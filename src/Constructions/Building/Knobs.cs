using System.Globalization;
using System.Numerics;

namespace SpannerVerify.Constructions.Building;

/// <summary>
/// Hands a construction its constants, checks them, and remembers which were used, for the record and for warnings.
/// </summary>
internal sealed class Knobs(BuildOptions options, CancellationToken cancellation = default)
{
    // The knobs that a user can lower to get a smaller graph. The others only say what is wanted.
    private static readonly Dictionary<string, Phrase> SizeOptions = new()
    {
        ["degree"] = OptionName.Degree,
        ["band"] = OptionName.Band,
        ["shifts"] = OptionName.Shifts,
        ["grid"] = OptionName.Grid,
        ["clique"] = OptionName.Clique,
        ["separation"] = OptionName.Separation,
        ["density"] = OptionName.Density,
        ["max-failures"] = OptionName.MaxFailures,
    };

    private readonly OrderedDictionary<string, string> used = [];
    private readonly HashSet<string> read = [];

    public static Phrase Sharp => OptionName.Profile.Set(Profile.Sharp);

    public Profile Profile => options.Profile;

    /// <summary>For a construction whose constants take long to settle.</summary>
    public CancellationToken Cancellation => cancellation;

    public int Threads => options.Threads < 1
        ? throw new InputException($"the number of threads must be at least 1, but is {options.Threads}")
        : options.Threads ?? Environment.ProcessorCount;

    /// <summary>The caller's θ, if any. Looking at it neither records it nor counts as using it.</summary>
    public Rational? AskedTheta => options.Theta;

    /// <summary>Set by a construction that takes θ, but not the one that was asked for.</summary>
    public Phrase? WhyNotTheta { get; set; }

    public string Parameters => string.Join(' ', used.Select(pair => $"{pair.Key}={pair.Value}"));

    /// <summary>The knobs that the caller set and the construction never asked for.</summary>
    public IEnumerable<string> Ignored =>
        from knob in new (string Name, object? Value)[]
        {
            ("theta", options.Theta), ("degree", options.Degree), ("band", options.Band),
            ("shifts", options.Shifts), ("eps", options.Eps), ("grid", options.Grid),
            ("rounds", options.Rounds), ("separation", options.Separation),
            ("max-failures", options.MaxFailures), ("density", options.Density), ("clique", options.Clique),
        }
        where knob.Value is not null && !read.Contains(knob.Name)
        select knob.Name;

    /// <summary>The options that set the size of this build.</summary>
    public IEnumerable<Phrase> Sizing =>
        used.Keys.Where(read.Contains).Where(SizeOptions.ContainsKey).Select(name => SizeOptions[name]);

    /// <summary>The advice that a construction would guarantee a θ in its sharp profile.</summary>
    public static Phrase Guarantor(Phrase construction, Rational theta) =>
        $"{construction.With(Sharp, OptionName.Theta.Set(theta))} guarantees it";

    /// <summary>The options that build a recorded graph again.</summary>
    public static BuildOptions Recorded(Origin origin)
    {
        if (!Enum.TryParse(origin.Profile, ignoreCase: true, out Profile profile))
            throw new InputException($"there is no profile '{origin.Profile}'");
        return new BuildOptions
        {
            Profile = profile,
            Seed = origin.Seed,
            Theta = Fraction("theta"),
            Eps = Fraction("eps"),
            Separation = Fraction("separation"),
            Density = Fraction("density"),
            Degree = Whole("degree"),
            Band = Whole("band"),
            Shifts = Whole("shifts"),
            Grid = Whole("grid"),
            Rounds = Whole("rounds"),
            MaxFailures = Whole("max-failures"),
            Clique = Whole("clique"),
        };

        Rational? Fraction(string name) => origin[name] is { } text ? Rational.Parse(text) : null;

        int? Whole(string name) =>
            Fraction(name) is { } value ? (int)BigInteger.Clamp(value.Ceiling(), 0, int.MaxValue) : null;
    }

    /// <summary>
    /// A derived default, kept to a size that still gives a complete graph on any input and cannot overflow.
    /// </summary>
    public static int Capped(BigInteger value) => (int)BigInteger.Min(value, 1 << 28);

    public Rational Theta() => Positive("theta", options.Theta ?? new Rational(1, 2));

    public Rational Eps() => Positive("eps", options.Eps ?? new Rational(1, 2));

    public Rational EpsOrZero() => options.Eps == 0 ? Read("eps", default(Rational)) : Eps();

    public Rational Separation(Rational fallback) => Positive("separation", options.Separation ?? fallback);

    public Rational Density(Rational fallback) => Positive("density", options.Density ?? fallback);

    public int Rounds(int fallback) => options.Rounds > 64
        ? throw new InputException($"rounds must be at most 64, but is {options.Rounds}")
        : AtLeast(1, "rounds", options.Rounds ?? fallback);

    public int Grid(int fallback) => Read("grid", options.Grid ?? fallback);

    public int Degree(int fallback) => AtLeast(1, "degree", options.Degree ?? fallback);

    /// <summary>The degree of expanders that are left out unless it is given.</summary>
    public int? DegreeIfGiven() => options.Degree is { } degree ? Degree(degree) : null;

    public int MaxFailures(int fallback) => AtLeast(0, "max-failures", options.MaxFailures ?? fallback);

    public int Clique(Func<int> fallback) => AtLeast(1, "clique", options.Clique ?? fallback());

    public int Band(int fallback) => AtLeast(1, "band", options.Band ?? fallback);

    /// <summary>The width of a plain band is also its number of parents per vertex, so either knob sets it.</summary>
    public int BandOrDegree(int fallback) =>
        options is { Band: null, Degree: not null } ? Degree(fallback) : Band(fallback);

    public int Shifts(int fallback)
    {
        int shifts = Read("shifts", options.Shifts ?? fallback);
        if (!int.IsPow2(shifts))
            throw new InputException($"shifts must be a power of two, but is {shifts}");
        return shifts;
    }

    /// <summary>Records a constant that the profile derived.</summary>
    public T Record<T>(string name, T value)
    {
        used[name] = Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";
        return value;
    }

    private T Read<T>(string name, T value)
    {
        read.Add(name);
        return Record(name, value);
    }

    private Rational Positive(string name, Rational value) =>
        value > 0 ? Read(name, value) : throw new InputException($"{name} must be above 0, but is {value}");

    private int AtLeast(int least, string name, int value) => value >= least
        ? Read(name, value)
        : throw new InputException($"{name} must be at least {least}, but is {value}");
}
