using System.Text;
using System.Text.RegularExpressions;

namespace SpannerVerify.Formats.Files;

/// <summary>Lets names that look the same compare as equal.</summary>
internal static partial class Spelling
{
    // For each combining accent, the letters that take it, each followed by its composed form. The tool runs without
    // ICU, and string.Normalize then does nothing.
    private static readonly Dictionary<char, string> Accents = new()
    {
        ['\u0300'] = "aàeèiìoòuùеѐиѝ",
        ['\u0301'] = "aáeéiíoóuúyýcćlĺnńrŕsśzźαάεέηήιίοόυύωώгѓкќ",
        ['\u0302'] = "aâeêiîoôuûcĉgĝhĥjĵsŝwŵyŷ",
        ['\u0303'] = "aãnñoõiĩuũ",
        ['\u0304'] = "aāeēiīoōuū",
        ['\u0306'] = "aăeĕgğiĭoŏuŭийуў",
        ['\u0307'] = "cċeėgġzż",
        ['\u0308'] = "aäeëiïoöuüyÿιϊυϋеёії",
        ['\u030A'] = "aåuů",
        ['\u030B'] = "oőuű",
        ['\u030C'] = "cčdďeělľnňrřsštťzž",
        ['\u0326'] = "sștț",
        ['\u0327'] = "cçgģkķlļnņrŗsştţ",
        ['\u0328'] = "aąeęiįuų",
    };

    /// <summary>The name with single blanks, no invisible marks, and each accent joined to its letter.</summary>
    public static string AsSeen(string name)
    {
        if (!name.AsSpan().ContainsAnyExceptInRange('!', '~'))
            return name;
        var seen = new StringBuilder();
        foreach (char c in name.Where(c => c is not ('\u00AD' or '\u200B' or '\u200E' or '\u200F')))
        {
            if (seen.Length > 0 && Composed(seen[^1], c) is { } letter)
                seen[^1] = letter;
            else
                seen.Append(c);
        }

        return string.Join(' ', seen.ToString().SplitAtBlanks());
    }

    /// <summary>What is left of a name without the differences that slips of typing make.</summary>
    public static string Skeleton(string name) => Filler().Replace(AsWhole(Narrow(name)), "").ToUpperInvariant();

    /// <summary>The name with ASCII in place of the full-width forms that East Asian keyboards type.</summary>
    public static string Narrow(string name) =>
        string.Concat(name.Select(c => c is >= '！' and <= '～' ? (char)(c - 'Ａ' + 'A') : c));

    /// <summary>Takes back the 7.0 that pandas writes for 7 in a column that has empty cells.</summary>
    public static string AsWhole(string name) =>
        name is [.. var whole, '.', '0'] && long.TryParse(whole, out _) ? whole : name;

    // Between two digits a blank or a dash tells 1-12 from 11-2.
    [GeneratedRegex(@"(?<=\p{L})[ _-]+(?=\w)|(?<=\d)[ _-]+(?=\p{L})|\.$")]
    private static partial Regex Filler();

    private static char? Composed(char letter, char accent)
    {
        int at = Accents.GetValueOrDefault(accent, "").IndexOf(char.ToLowerInvariant(letter), StringComparison.Ordinal);
        if (at % 2 != 0)
            return null;
        char composed = Accents[accent][at + 1];
        return char.IsUpper(letter) ? char.ToUpperInvariant(composed) : composed;
    }
}
