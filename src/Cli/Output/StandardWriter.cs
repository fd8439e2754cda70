using System.Text;

namespace SpannerVerify.Cli.Output;

/// <summary>
/// Standard output or error, on which a failed write is noted and never thrown. Progress is written from timers, which
/// cannot catch.
/// </summary>
/// <param name="inner">Null when the stream is closed.</param>
internal sealed class StandardWriter(TextWriter? inner) : TextWriter
{
    /// <summary>Why something was lost, if it was.</summary>
    public string? Failure { get; private set; }

    public override Encoding Encoding => inner?.Encoding ?? Encoding.UTF8;

    public override void Write(char value) => Write(value.ToString());

    // One write a line, so that runs that share a log do not mix their lines.
    public override void WriteLine(string? value) => Write(value + NewLine);

    public override void Write(string? value)
    {
        if (Failure is not null || string.IsNullOrEmpty(value))
            return;
        try
        {
            (inner ?? throw new IOException("it is not open for writing")).Write(value);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            Failure = exception.Message;
        }
        catch (ArgumentOutOfRangeException)
        {
            // This is how .NET reports a limit on the size of files.
            Failure = "File too large";
        }
    }
}
