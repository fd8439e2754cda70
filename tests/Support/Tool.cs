using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using SpannerVerify.Cli;

namespace SpannerVerify.Tests;

/// <summary>What one run of the command line printed.</summary>
internal sealed record Tool(int Code, string Output, string Error)
{
    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Output);

    public string this[string field] => Json.GetProperty(field) is var value && value.ValueKind == JsonValueKind.String ? value.GetString() : value.GetRawText();

    public static Tool Run(params string[] args)
    {
        using StringWriter output = new(CultureInfo.InvariantCulture), error = new(CultureInfo.InvariantCulture);
        var culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        int code = App.Run(args, output, error, errorIsTerminal: false, CancellationToken.None);
        CultureInfo.CurrentCulture = culture;
        return new Tool(code, output.ToString(), error.ToString());
    }

    /// <summary>The real program, for what needs signals or an environment of its own.</summary>
    public static ProcessStartInfo StartInfo(params string[] args) =>
        new("dotnet", [Path.Combine(AppContext.BaseDirectory, "spannerverify.dll"), .. args]) { RedirectStandardOutput = true, RedirectStandardError = true };

    public static Tool Finish(Process process)
    {
        var error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new Tool(process.ExitCode, output, error.Result);
    }
}
