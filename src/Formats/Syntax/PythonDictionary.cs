using System.Text.RegularExpressions;

namespace SpannerVerify.Formats.Syntax;

/// <summary>
/// The attributes that networkx writes after an edge by default, as in <c>{'weight': 2, 'name': 'a, b'}</c>.
/// </summary>
internal static partial class PythonDictionary
{
    /// <summary>
    /// The outermost keys with their values as text. Quotes, and a wrapper such as <c>np.float64(…)</c>, are taken off.
    /// </summary>
    public static IEnumerable<(string Key, string Value)> Entries(string text)
    {
        int depth = 0;
        char quote = '\0';
        int start = 1;
        int colon = -1;
        for (int at = 0; at < text.Length; at++)
        {
            char c = text[at];
            if (quote != '\0')
            {
                quote = c == quote ? '\0' : quote;
                at += c == '\\' ? 1 : 0;
                continue;
            }

            quote = c is '\'' or '"' ? c : quote;
            depth += c is '{' or '[' or '(' ? 1 : c is '}' or ']' or ')' ? -1 : 0;
            colon = depth == 1 && c == ':' && colon < 0 ? at : colon;
            if ((depth == 1 && c == ',') || depth == 0)
            {
                if (colon >= 0)
                    yield return (Bare(text[start..colon]), Bare(text[(colon + 1)..at]));
                start = at + 1;
                colon = -1;
            }
        }
    }

    private static string Bare(string text)
    {
        string unwrapped = Wrapped().Match(text) is { Success: true } match ? match.Groups[1].Value : text;
        return unwrapped.Trim().Trim('\'', '"');
    }

    [GeneratedRegex(@"^\s*(?:np|numpy)\.\w+\(([^()]*)\)\s*$")]
    private static partial Regex Wrapped();
}
