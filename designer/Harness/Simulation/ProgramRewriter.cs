using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace NanoIir.Harness.Simulation;

/// <summary>
/// Puts a user's code on the simulated board's clock: its loops take time, and its date is the board's.
/// </summary>
internal sealed class ProgramRewriter : CSharpSyntaxRewriter
{
    /// <summary>The class of firmware/Hosted/WithProgram that the rewritten code calls.</summary>
    public const string Board = "global::NanoIir.Firmware.Hosted.Simulation";

    public override SyntaxNode? VisitWhileStatement(WhileStatementSyntax node) =>
        base.VisitWhileStatement(node.WithStatement(Timed(node.Statement)));

    public override SyntaxNode? VisitDoStatement(DoStatementSyntax node) =>
        base.VisitDoStatement(node.WithStatement(Timed(node.Statement)));

    public override SyntaxNode? VisitForStatement(ForStatementSyntax node) =>
        base.VisitForStatement(node.WithStatement(Timed(node.Statement)));

    public override SyntaxNode? VisitMemberAccessExpression(MemberAccessExpressionSyntax node) =>
        node.Name.Identifier.Text == nameof(DateTime.UtcNow) && node.Expression.GetLastToken().Text == nameof(DateTime)
            ? ParseExpression(Board + ".UtcNow").WithTriviaFrom(node)
            : base.VisitMemberAccessExpression(node);

    private static BlockSyntax Timed(StatementSyntax body) => Block(ParseStatement(Board + ".Turn();"), body);
}
