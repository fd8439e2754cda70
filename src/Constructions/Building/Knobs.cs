using System.Globalization;

namespace SpannerVerify.Constructions;

/// <summary>Hands a construction its constants, checks them, and remembers which were used, for the record and for warnings.</summary>
internal sealed class Knobs(BuildOptions options)
{
    private readonly OrderedDictionary<string, string> used = [];
    private readonly HashSet<string> read = [];

    public Profile Profile => options.Profile;

    public string Parameters => string.Join(' ', used.Select(pair => $"{pair.Key}={pair.Value}"));

    /// <summary>The knobs that the caller set and the construction never asked for.</summary>
    public IEnumerable<string> Ignored =>
        from knob in new (string Name, object? Value)[]
        {
            ("theta", options.Theta), ("degree", options.Degree), ("band", options.Band), ("shifts", options.Shifts),
        }
        where knob.Value is not null && !read.Contains(knob.Name)
        select knob.Name;

    public Rational Theta()
    {
        var theta = Read("theta", options.Theta ?? new Rational(1, 2));
        return theta > 0 ? theta : throw new InputException($"theta must be above 0, but is {theta}");
    }

    public int Degree(int fallback) => AtLeast(1, "degree", options.Degree ?? fallback);

    public int Band(int fallback) => AtLeast(1, "band", options.Band ?? fallback);

    /// <summary>The width of a plain band is also its number of parents per vertex, so either knob sets it.</summary>
    public int BandOrDegree(int fallback) => options is { Band: null, Degree: not null } ? Degree(fallback) : Band(fallback);

    public int Shifts(int fallback)
    {
        int shifts = Read("shifts", options.Shifts ?? fallback);
        return int.IsPow2(shifts) ? shifts : throw new InputException($"shifts must be a power of two, but is {shifts}");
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

    private int AtLeast(int least, string name, int value) =>
        value >= least ? Read(name, value) : throw new InputException($"{name} must be at least {least}, but is {value}");
}
