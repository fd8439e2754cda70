using System.Globalization;

namespace SpannerVerify.Solving;

/// <summary>Writes clauses for other solvers.</summary>
internal static class CnfText
{
    public static void WriteDimacs(this Cnf cnf, TextWriter writer, IEnumerable<string> comments)
    {
        Comment(writer, "c", comments);
        writer.Write($"p cnf {Text(cnf.Variables)} {Text(cnf.Count)}\n");
        for (int clause = 0; clause < cnf.Count; clause++)
        {
            foreach (int literal in cnf[clause])
                writer.Write($"{Text(literal)} ");
            writer.Write("0\n");
        }
    }

    public static void WriteSmtLib(this Cnf cnf, TextWriter writer, IEnumerable<string> comments)
    {
        Comment(writer, ";", comments);
        writer.Write("(set-logic QF_UF)\n");
        for (int variable = 1; variable <= cnf.Variables; variable++)
            writer.Write($"(declare-const x{Text(variable)} Bool)\n");
        for (int clause = 0; clause < cnf.Count; clause++)
        {
            string[] terms = Array.ConvertAll(cnf[clause].ToArray(), SmtLiteral);
            string disjunction = terms switch
            {
                [] => "false",
                [var only] => only,
                _ => $"(or {string.Join(' ', terms)})",
            };
            writer.Write($"(assert {disjunction})\n");
        }

        writer.Write("(check-sat)\n");
    }

    private static string SmtLiteral(int literal) => literal > 0 ? $"x{Text(literal)}" : $"(not x{Text(-literal)})";

    private static string Text(int number) => number.ToString(CultureInfo.InvariantCulture);

    // A line break in a vertex id must not become a clause.
    private static void Comment(TextWriter writer, string mark, IEnumerable<string> comments)
    {
        foreach (string comment in comments)
            writer.Write($"{mark} {string.Concat(comment.Select(c => char.IsControl(c) ? ' ' : c))}\n");
    }
}
