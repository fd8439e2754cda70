using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using SpannerVerify.Cli;

namespace SpannerVerify.Tests;

/// <summary>What one run of the command line printed.</summary>
internal sealed record Tool(int Code, string Output, string Error)
{
    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Output);

    public int[] Losses =>
        [.. Json.GetProperty("curve").EnumerateArray().Select(point => point.GetProperty("loss").GetInt32())];

    public string this[string field]
    {
        get
        {
            var value = Json.GetProperty(field);
            return value.ValueKind == JsonValueKind.String ? value.GetString() : value.GetRawText();
        }
    }

    public static Tool Run(params string[] args) => Run(args, CancellationToken.None);

    public static Tool Run(string[] args, CancellationToken interrupt)
    {
        using StringWriter output = new(CultureInfo.InvariantCulture);
        using StringWriter error = new(CultureInfo.InvariantCulture);
        var culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        int code = App.Run(args, output, error, errorIsTerminal: false, interrupt);
        CultureInfo.CurrentCulture = culture;
        return new Tool(code, output.ToString(), error.ToString());
    }

    /// <summary>The real program, for what needs signals or an environment of its own.</summary>
    public static ProcessStartInfo StartInfo(params string[] args) =>
        new("dotnet", [Path.Combine(AppContext.BaseDirectory, "spannerverify.dll"), .. args])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true
        };

    /// <summary>
    /// A bash script in a folder, for redirections and limits. It may call the real program as <c>tool</c>.
    /// </summary>
    public static Tool Shell(string folder, string script)
    {
        const string Prelude = """tool() { timeout 60 dotnet "$TOOL" "$@"; }""";
        var info = new ProcessStartInfo("bash", ["-c", $"{Prelude}\n{script}"])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["TOOL"] = Path.Combine(AppContext.BaseDirectory, "spannerverify.dll") },
        };
        using var process = Process.Start(info);
        return Finish(process);
    }

    /// <summary>The first of these programs that is installed. Without any, the test is skipped.</summary>
    public static string Need(params string[] names)
    {
        var found = from name in names
                    from folder in Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator)
                    select Path.Combine(folder, name);
        return found.FirstOrDefault(File.Exists) ?? throw new IgnoreException($"{names[0]} is not installed.");
    }

    /// <summary>
    /// The SDK, in a folder, without the settings of the build that runs these tests or servers that outlive it.
    /// </summary>
    public static Tool Dotnet(string folder, params string[] args)
    {
        var info = new ProcessStartInfo("dotnet", args)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true
        };
        var inherited = info.Environment.Keys
            .Where(name => name.StartsWith("MSBUILD", StringComparison.OrdinalIgnoreCase));
        foreach (string name in inherited.ToArray())
            info.Environment.Remove(name);
        info.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        info.Environment["UseSharedCompilation"] = "false";
        info.Environment["DOTNET_CLI_UI_LANGUAGE"] = "en";
        using var process = Process.Start(info);
        return Finish(process);
    }

    public static Tool Finish(Process process)
    {
        var error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new Tool(process.ExitCode, output, error.Result);
    }
}
