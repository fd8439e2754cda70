namespace SpannerVerify.Formats;

/// <summary>Tells from a table's first lines what separates its fields.</summary>
internal static class Separators
{
    /// <summary>Any run of spaces and tabs.</summary>
    public const char Blanks = ' ';

    /// <summary>A separator must be in most lines but need not be in all, since a title may have none.</summary>
    public static char Sniff(string[] sample)
    {
        string[] lines = Array.ConvertAll(sample, Bare);
        foreach (char candidate in ";\t,|")
        {
            if (2 * lines.Count(line => line.Contains(candidate, StringComparison.Ordinal)) <= lines.Length)
                continue;
            bool onlyBlanks = candidate switch
            {
                ',' => 2 * lines.Count(HasOnlyDecimalCommas) > lines.Length,
                '\t' => lines.Any(line => line.Split('\t').Any(field => Words(field) is { Length: > 1 } words && words.All(IsNumber))),
                _ => false,
            };
            return onlyBlanks ? Blanks : candidate;
        }

        return Blanks;
    }

    // The line without quoted text, a remark, or networkx's attributes in braces.
    private static string Bare(string line) =>
        string.Join('q', line.Split('"').Where((_, i) => i % 2 == 0)).Split(" #")[0].Split(" {")[0];

    // As in "a b 1,5" or "1,5 2,5", and unlike "New York,7" or "1, 2".
    private static bool HasOnlyDecimalCommas(string line) =>
        Words(line) is { Length: > 1 } words && words.All(word => word.Split(',') is [_] or [{ Length: > 0 }, { Length: > 0 }])
        && words.Where(word => word.Contains(',', StringComparison.Ordinal)).All(IsNumber)
        && (words.Length > 2 || words.All(IsNumber));

    private static string[] Words(string text) => text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    private static bool IsNumber(string word) => Source.TryNumber(word.Replace(',', '.'), out _);
}
