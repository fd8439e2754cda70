using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace SpannerVerify.Kernel.Basics;

/// <summary>
/// Text for a user, in one wording for C# and one for the command line. They differ only where it holds an
/// <see cref="OptionName"/>. Both are built side by side, so a user's own text is never searched or rewritten.
/// <para>
/// An interpolated string converts to a phrase, and so does a sum of them in which every part starts with <c>$</c>.
/// A phrase that is put into a <see cref="string"/> would lose its flags, and OptionNameTests fails on that.
/// </para>
/// </summary>
[InterpolatedStringHandler]
internal sealed class Phrase(string forCode, string forCommandLine)
{
    /// <summary>For the compiler, which then appends the parts of an interpolated string.</summary>
    [SuppressMessage("Style", "IDE0060", Justification = "The compiler needs these parameters.")]
    public Phrase(int literalLength, int formattedCount)
        : this("", "")
    {
    }

    public string ForCode { get; private set; } = forCode;

    public string ForCommandLine { get; private set; } = forCommandLine;

    [return: NotNullIfNotNull(nameof(text))]
    public static implicit operator Phrase?(string? text) => text is null ? null : new(text, text);

    public static Phrase operator +(Phrase first, Phrase second) =>
        new(first.ForCode + second.ForCode, first.ForCommandLine + second.ForCommandLine);

    /// <summary>This option, set to a value.</summary>
    public Phrase Set(object value) => value is Enum
        ? new($"{ForCode} = {value.GetType().Name}.{value}", $"{ForCommandLine} {$"{value}".ToLowerInvariant()}")
        : new($"{ForCode} = {value}", $"{ForCommandLine} {value}");

    /// <summary>This text, followed by options that go with it.</summary>
    public Phrase With(params Phrase[] options) => new(
        $"{ForCode} with {string.Join(" and ", options.Select(option => option.ForCode))}",
        $"{ForCommandLine} {string.Join(' ', options.Select(option => option.ForCommandLine))}");

    public void AppendLiteral(string text) => AppendFormatted(new Phrase(text, text));

    public void AppendFormatted(Phrase? part) =>
        (ForCode, ForCommandLine) = (ForCode + part?.ForCode, ForCommandLine + part?.ForCommandLine);

    public void AppendFormatted<T>(T value, int alignment = 0, string? format = null)
    {
        var text = new DefaultInterpolatedStringHandler(literalLength: 0, formattedCount: 1);
        text.AppendFormatted(value, alignment, format);
        AppendLiteral(text.ToStringAndClear());
    }

    public override string ToString() => ForCode;
}
