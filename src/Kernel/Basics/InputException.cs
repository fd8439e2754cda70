namespace SpannerVerify.Constructions;

/// <summary>Input that cannot be used. The message is written for the person who supplied it.</summary>
public sealed class InputException : Exception
{
    /// <summary>An error that belongs to no file.</summary>
    public InputException(string cause)
        : base(cause) => Cause = cause;

    /// <summary>An error in a file, at a line counted from 1 where one is known.</summary>
    public InputException(string file, int? line, string cause)
        : base(line is null ? $"{file}: {cause}" : $"{file}, line {line}: {cause}")
    {
        Cause = cause;
        File = file;
        Line = line;
    }

    /// <summary>The file at fault, if any.</summary>
    public string? File { get; }

    /// <summary>The line at fault, if any.</summary>
    public int? Line { get; }

    /// <summary>The message without the file and the line.</summary>
    internal string Cause { get; }

    internal ErrorKind Kind { get; init; }

    internal static InputException NoCoordinates(string user) =>
        new($"{user} needs coordinates, and the vertices have none") { Kind = ErrorKind.NoCoordinates };
}
