using System.Diagnostics;
using System.Globalization;
using System.Text.Json;

namespace SpannerVerify.Benchmarks;

/// <summary>One whole process: wall time, peak resident memory, and what it printed.</summary>
internal sealed record Measured(double Seconds, double Megabytes, string Output)
{
    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Output);

    public int[] Losses =>
        [.. Json.GetProperty("curve").EnumerateArray().Select(point => point.GetProperty("loss").GetInt32())];

    public double Number(string field) => Json.GetProperty(field).GetDouble();

    public override string ToString() => $"{Seconds:F2} s, {Megabytes:F0} MB";
}

/// <summary>Times whole processes, start-up included, since that is what a user waits for.</summary>
internal sealed class Bench(string reference)
{
    public const string Program = "out/tool/spannerverify";

    public string Reference(string relative) => Path.Combine(reference, relative);

    /// <summary>Compiles one of the reference programs and runs it once.</summary>
    public Measured Baseline(string name, string input)
    {
        Run(["g++", "-O3", "-march=native", Reference($"oracle/{name}.cpp"), "-o", $"out/{name}"]);
        return Run([$"out/{name}"], input);
    }

    public static Measured Tool(params string[] args) => Run([Program, .. args, "--json"]);

    public static Measured Median(int runs, Func<Measured> measure) =>
        Enumerable.Range(0, runs).Select(_ => measure()).OrderBy(run => run.Seconds).ElementAt(runs / 2);

    public static Process Start(string program, string[] args) => Process.Start(new ProcessStartInfo(program, args)
    {
        RedirectStandardInput = true,
        RedirectStandardOutput = true,
        RedirectStandardError = true,
    })!;

    public static Measured Run(string[] command, string input = "")
    {
        const string memoryFile = "out/peak-memory";
        var clock = Stopwatch.StartNew();
        using var process = Start("time", ["-q", "-f", "%M", "-o", memoryFile, .. command]);
        var output = process.StandardOutput.ReadToEndAsync();
        var error = process.StandardError.ReadToEndAsync();
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        process.WaitForExit();
        if (process.ExitCode != 0 && output.Result.Length == 0)
            throw new InvalidOperationException($"{string.Join(' ', command)} failed: {error.Result}");
        double megabytes = double.Parse(File.ReadAllText(memoryFile), CultureInfo.InvariantCulture) / 1024;
        return new Measured(clock.Elapsed.TotalSeconds, megabytes, output.Result);
    }
}
