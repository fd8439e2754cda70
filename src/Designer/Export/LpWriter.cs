using System.Text.Encodings.Web;

namespace SpannerVerify.Designer.Export;

/// <summary>The layout of the CPLEX LP format. No line is longer than the 255 bytes that old readers take.</summary>
internal sealed class LpWriter(TextWriter writer)
{
    // A character of a comment takes at most three bytes.
    private const int Width = 80;

    /// <summary>Users' text as a JSON string, which holds no line break or other control character.</summary>
    public static string Quoted(string text) => $"\"{JavaScriptEncoder.UnsafeRelaxedJsonEscaping.Encode(text)}\"";

    public void Section(string keyword) => writer.WriteLine(keyword);

    /// <summary>The text must have no line break. A long one goes on in further comments.</summary>
    public void Comment(string text)
    {
        foreach (char[] part in text.Chunk(Width))
            writer.WriteLine($"\\ {new string(part)}");
    }

    /// <summary>A named sum, and what it must be if it is a constraint.</summary>
    public void Row(string name, IEnumerable<string> terms, string? bound = null)
    {
        var sum = terms.Select((term, index) => index == 0 ? $"{name}: {term}" : $"+ {term}");
        Words(bound is null ? sum : sum.Append(bound));
    }

    /// <summary>Lines start with a blank, as only a section's keyword may stand in the first column.</summary>
    public void Words(IEnumerable<string> words)
    {
        int column = 0;
        foreach (string word in words)
        {
            if (column > 0 && column + word.Length >= Width)
            {
                writer.WriteLine();
                column = 0;
            }

            writer.Write(' ');
            writer.Write(word);
            column += 1 + word.Length;
        }

        writer.WriteLine();
    }
}
