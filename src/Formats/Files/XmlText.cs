using System.Text;
using System.Xml;

namespace SpannerVerify.Formats.Files;

internal static class XmlText
{
    /// <summary>Text for display, with a question mark for each character that XML cannot hold.</summary>
    public static string Legal(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => IsLegal(rune) ? rune.ToString() : "?"));

    private static bool IsLegal(Rune rune) => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value);
}
