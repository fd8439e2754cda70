using System.Text.Json;

namespace SpannerVerify.Benchmarks;

/// <summary>One whole process: wall time, peak resident memory, and what it printed.</summary>
internal sealed record Measured(double Seconds, double Megabytes, string Output)
{
    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Output);

    public string? Verdict => Json.GetProperty("verdict").GetString();

    public bool IsProved => Verdict == "proved";

    public int[] Losses =>
        [.. Json.GetProperty("curve").EnumerateArray().Select(point => point.GetProperty("loss").GetInt32())];

    /// <summary>Two cells of a table: the graph's edges, and their share of all pairs.</summary>
    public string Size =>
        $"{Number("edges"):N0} | {200 * Number("edges") / Number("vertices") / (Number("vertices") - 1):F1}%";

    public static Measured Median(IReadOnlyCollection<Measured> runs) =>
        runs.OrderBy(run => run.Seconds).ElementAt(runs.Count / 2);

    public double Number(string field) => Json.GetProperty(field).GetDouble();

    public override string ToString() => $"{Seconds:F2} s, {Megabytes:F0} MB";
}
