namespace SpannerVerify.Search.Line;

/// <summary>Failed places, and how many places they make every increasing path miss.</summary>
internal sealed record Group(int Missed, int[] Places)
{
    public static Group Empty { get; } = new(0, []);

    /// <summary>For groups so far apart that their misses add up.</summary>
    public Group With(Group other) => new(Missed + other.Missed, [.. Places, .. other.Places]);
}
