namespace SpannerVerify.Formats.Files;

/// <summary>
/// Passes text through, and refuses a long stretch of it without any of the given breaks before a parser has buffered
/// it.
/// </summary>
internal sealed class GuardedReader(Source source, TextReader inner, string breaks) : TextReader
{
    private readonly char[] buffer = new char[1 << 14];
    private int at;
    private int end;
    private int unbroken;
    private int line = 1;

    public override int Peek() => at < end || Fill() ? buffer[at] : -1;

    public override int Read() => at < end || Fill() ? buffer[at++] : -1;

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        int count = at < end || Fill() ? Math.Min(buffer.Length, end - at) : 0;
        this.buffer.AsSpan(at, count).CopyTo(buffer);
        at += count;
        return count;
    }

    public override string? ReadLine()
    {
        // Nearly every line lies within the buffer, and the general way reads a character at a time.
        if (buffer.AsSpan(at..end).IndexOfAny('\r', '\n') is not (>= 0 and int length))
            return base.ReadLine();
        string text = new(buffer, at, length);
        at += length;
        if (Read() == '\r' && Peek() == '\n')
            at++;
        return text;
    }

    protected override void Dispose(bool disposing)
    {
        inner.Dispose();
        base.Dispose(disposing);
    }

    private bool Fill()
    {
        source.Options.Cancellation.ThrowIfCancellationRequested();
        end = inner.Read(buffer);
        at = 0;
        var text = buffer.AsSpan(0, end);
        unbroken = text.LastIndexOfAny(breaks) is >= 0 and int last ? end - last : unbroken + end;
        line += text.Count('\n');
        if (unbroken > Limits.UnbrokenChars)
        {
            throw source.Error(
                line, $"more than {Limits.UnbrokenChars} characters run on here without a break, which is the limit");
        }

        return end > 0;
    }
}
