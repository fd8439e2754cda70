using System.Net;
using System.Text;
using SpannerVerify.Formats.Files;

namespace SpannerVerify.Formats.Syntax;

internal enum GmlKind
{
    Word,
    Text,
    Open,
    Close,
    End,
}

internal readonly record struct GmlToken(GmlKind Kind, string Value, int Line);

/// <summary>Splits GML into words, quoted strings and brackets.</summary>
internal sealed class GmlTokens(Source source, TextReader reader)
{
    private readonly StringBuilder text = new();
    private int line = 1;
    private int next = reader.Read();

    public GmlToken Next()
    {
        SkipBlanksAndComments();
        int start = line;
        text.Clear();
        switch (next)
        {
            case < 0:
                return new GmlToken(GmlKind.End, "", start);
            case '[' or ']':
                return Take() == '[' ? new GmlToken(GmlKind.Open, "[", start) : new GmlToken(GmlKind.Close, "]", start);
            case '"':
                Take();
                while (next != '"')
                {
                    if (next < 0)
                        throw source.Error(start, "a quotation mark is never closed");
                    text.Append(Take());
                }

                Take();
                return new GmlToken(GmlKind.Text, WebUtility.HtmlDecode(text.ToString()), start);
            default:
                while (next is >= 0 and not ('[' or ']' or '"') && !char.IsWhiteSpace((char)next))
                    text.Append(Take());
                return new GmlToken(GmlKind.Word, text.ToString(), start);
        }
    }

    private void SkipBlanksAndComments()
    {
        bool inComment = false;
        while (next >= 0 && (inComment || next == '#' || char.IsWhiteSpace((char)next)))
        {
            inComment = next is not ('\n' or '\r') && (inComment || next == '#');
            Take();
        }
    }

    private char Take()
    {
        char taken = (char)next;
        next = reader.Read();
        line += taken == '\n' || (taken == '\r' && next != '\n') ? 1 : 0;
        return taken;
    }
}
