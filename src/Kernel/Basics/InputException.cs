namespace SpannerVerify.Constructions;

/// <summary>Input that cannot be used. The message is written for the person who supplied it.</summary>
public sealed class InputException : Exception
{
    /// <summary>An error that belongs to no file.</summary>
    public InputException(string cause)
        : this((Phrase)(cause ?? ""))
    {
    }

    /// <summary>An error in a file, at a line counted from 1 where one is known.</summary>
    public InputException(string file, int? line, string cause)
        : this(file, line, (Phrase)(cause ?? ""))
    {
    }

    internal InputException(Phrase cause)
        : base(cause.ForCode) => Text = Cause = cause;

    internal InputException(string file, int? line, Phrase cause)
        : this((line is null ? $"{file}: " : $"{file}, line {line}: ") + cause)
    {
        Cause = cause;
        File = file;
        Line = line;
    }

    /// <summary>The file at fault, if any.</summary>
    public string? File { get; }

    /// <summary>The line at fault, if any.</summary>
    public int? Line { get; }

    /// <summary>The message. An error that passes it on takes this, which still has the flags.</summary>
    internal Phrase Text { get; }

    /// <summary>The message without the file and the line.</summary>
    internal Phrase Cause { get; }

    internal ErrorKind Kind { get; init; }

    internal static InputException NoCoordinates(string user) =>
        new($"{user} needs coordinates, and the vertices have none") { Kind = ErrorKind.NoCoordinates };
}
