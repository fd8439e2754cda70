namespace SpannerVerify.Cli.Reports;

/// <summary>The numbers on axes and scales: 1, 2 or 5 times a power of ten.</summary>
internal static class RoundNumbers
{
    private static readonly int[] Digits = [1, 2, 5, 10];

    public static double AtMost(double most) => Near(most).LastOrDefault(round => round <= most, most);

    public static double AtLeast(double least) => Near(least).FirstOrDefault(round => round >= least, least);

    public static string Text(double number) =>
        number is 0 or (>= 1e-4 and < 1e7) ? $"{number:#,0.######}" : $"{number:0.##e+0}";

    private static IEnumerable<double> Near(double number) =>
        Digits.Select(digit => digit * Math.Pow(10, Math.Floor(Math.Log10(number))));
}
