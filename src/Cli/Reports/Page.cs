using System.Security.Cryptography;
using System.Text;
using System.Xml.Linq;
using SpannerVerify.Formats.Files;

namespace SpannerVerify.Cli.Reports;

/// <summary>
/// One self-contained page. All content is built as XML nodes, so users' text is escaped, and only our own script may
/// run.
/// </summary>
internal static class Page
{
    private const int MostLines = 300;
    private const int MostCharsPerLine = 1000;

    public static void Write(string path, string title, IEnumerable<XElement> body)
    {
        string script = Resource("report.js");
        string hash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)));
        string policy = $"default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-{hash}'";
        string style = Resource("report.css");
        AtomicFile.Write(path, writer =>
        {
            writer.Write($"""
                <!DOCTYPE html>
                <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
                <meta http-equiv="Content-Security-Policy" content="{policy}">
                <link rel="icon" href="data:,">{Tag("title", title)}<style>{style}</style></head><body>

                """);
            foreach (var part in body.Prepend(Tag("h1", title)))
                writer.WriteLine(part.ToString(SaveOptions.DisableFormatting));
            writer.WriteLine($"<script>{script}</script></body></html>");
        });
    }

    /// <summary>The empty text keeps the end tag, which HTML needs.</summary>
    public static XElement Tag(string name, params object?[] content) =>
        new(name, content.Select(part => part is string text ? XmlText.Legal(Cut(text, MostCharsPerLine)) : part), "");

    public static XElement Listing(IReadOnlyList<string> lines)
    {
        var kept = lines.Count <= MostLines ? lines : [.. lines.Take(MostLines - 10), "…", .. lines.TakeLast(10)];
        return Tag("pre", [.. kept.SelectMany(line => new[] { line, "\n" })]);
    }

    /// <summary>Something that is of no use without the script, and is hidden until that runs.</summary>
    public static XElement Control(string name, params object?[] content) =>
        Tag(name, [new XAttribute("hidden", ""), .. content]);

    public static XElement Figure(string id, XElement svg, string caption, XElement? controls = null) =>
        Tag("figure", new XAttribute("id", id), svg,
            Tag("figcaption", Control("button", "Save as SVG"), controls, caption));

    public static string Cut(string text, int most) => text.Length <= most ? text : $"{text[..(most - 1)]}…";

    private static string Resource(string name)
    {
        var stream = typeof(Page).Assembly.GetManifestResourceStream($"SpannerVerify.Cli.Reports.{name}")!;
        using var reader = new StreamReader(stream);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
