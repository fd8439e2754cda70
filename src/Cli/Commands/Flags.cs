using System.CommandLine;
using System.Globalization;
using SpannerVerify.Cli.Output;
using SpannerVerify.Formats.Files;

namespace SpannerVerify.Cli.Commands;

/// <summary>Makes options whose errors name the flag, the value and what was expected.</summary>
internal static class Flags
{
    /// <summary>The flags that name a file to write a result to.</summary>
    public static readonly string[] ResultFiles = ["--output", "--certificate", "--report", "--junit", "--export-lp"];

    public static Option<bool> Switch(string name, string description) => new(name) { Description = description };

    public static Option<int?> Whole(string name, string description, int least, int most = int.MaxValue)
    {
        string range = most == int.MaxValue ? $"of at least {least}" : $"from {least} to {most}";
        return Parsed<int>(name, "N", description, $"a whole number {range}", text =>
        {
            bool isWhole = int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int value);
            return isWhole && value >= least && value <= most ? value : null;
        });
    }

    public static Option<Rational?> Fraction(string name, string description) =>
        Parsed<Rational>(name, "X", description, "a decimal or a fraction that is not negative, such as 0.5 or 1/3",
            text => Rational.TryParse(text, out var value) && value >= 0 ? value : null);

    public static Option<Rational?> Theta() => Fraction("--theta", "The loss allowed per failure, such as 0.5 or 1/3");

    public static Option<Rational?> MaxLoss() =>
        Fraction("--max-loss", "The loss allowed however many fail, in place of --theta");

    public static Option<string> GraphOutput() =>
        Path("--output", "The .graphml, .edges, .dot or .geojson file to write", "FILE", "-o");

    /// <summary>A flag that may be given several times.</summary>
    public static Option<string[]> Many(string name, string description, string placeholder) =>
        new(name) { Description = description, HelpName = placeholder };

    public static Option<double?> Length(string name, string placeholder, string description) =>
        Parsed<double>(name, placeholder, description, "a length that is not negative",
            text => Rational.TryParse(text, out var value) && value >= 0 ? value.ToDouble() : null);

    public static Option<string> Path(
        string name, string description, string placeholder = "FILE", params string[] aliases) =>
        new(name, aliases) { Description = description, HelpName = placeholder };

    /// <summary>A file that is written after the work, and so is checked before it.</summary>
    public static Option<string> OutputFile(string name, string description, string placeholder = "FILE")
    {
        var option = Path(name, description, placeholder);
        option.Validators.Add(result =>
        {
            try
            {
                AtomicFile.Check(result.Tokens is [var token] ? token.Value : "");
            }
            catch (InputException exception)
            {
                result.AddError($"{exception.Text.ForCommandLine}.");
            }
        });
        return option;
    }

    public static Option<T?> Choice<T>(string name, string description)
        where T : struct, Enum
    {
        var values = Enum.GetValues<T>().ToDictionary(Prose.Word, StringComparer.OrdinalIgnoreCase);
        return Parsed<T>(name, string.Join('|', values.Keys), description, $"one of {string.Join(", ", values.Keys)}",
            text => values.TryGetValue(text, out var value) ? value : null);
    }

    public static Option<T?> Parsed<T>(
        string name, string placeholder, string description, string expected, Func<string, T?> parse)
        where T : struct => new(name)
        {
            Description = description,
            HelpName = placeholder,
            CustomParser = result =>
            {
                var value = parse(result.Tokens[0].Value);
                if (value is null)
                    result.AddError($"{name} must be {expected}, not '{result.Tokens[0].Value}'.");
                return value;
            },
        };
}
