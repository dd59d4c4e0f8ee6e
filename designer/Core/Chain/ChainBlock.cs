using System.Text.Json.Nodes;
using NanoIir.Core.Numerics;
using NanoIir.Core.Responses;
using NanoIir.Core.Sections;
using NanoIir.Core.Specification;

namespace NanoIir.Core.Chain;

/// <summary>
/// One step between a reading and a value, with its checked settings. All that NanoIir knows of a step is in its block:
/// the rest of the code asks each block in turn, and names none. A block overrides only what concerns it.
/// </summary>
internal abstract record ChainBlock
{
    /// <summary>The key that asks for it, or its name in words, for a message.</summary>
    public abstract string Name { get; }

    /// <summary>
    /// Whether it works on accepted readings only. The others work on every sample, since time goes on.
    /// </summary>
    public virtual bool TakesReadings => false;

    public virtual bool NeedsFloatingPoint => false;

    /// <summary>Whether the firmware's table-driven filter and the native kernel do the same.</summary>
    public virtual bool FitsTable => false;

    /// <summary>Whether it makes sense in a chain that is run forward and then back.</summary>
    public virtual bool RunsBothWays => false;

    /// <summary>Whether a careful user would write it themselves, so that a fair peer has it too.</summary>
    public virtual bool IsCommon => true;

    /// <summary>Whether a tone still comes out as a tone, so that gains can be measured through it.</summary>
    public virtual bool KeepsTones => true;

    /// <summary>The samples by which it delays a step.</summary>
    public virtual int Delay => 0;

    /// <summary>
    /// By how much it widens the default of max-error, if its bound is far above the error that a signal meets.
    /// </summary>
    public virtual double ErrorAllowance => 1;

    /// <summary>What it adds to the fingerprint: its settings that change the output of Process.</summary>
    public virtual string Fingerprint => "";

    /// <summary>What it adds to the identity of the whole chain: its other settings.</summary>
    public virtual string Identity => "";

    /// <summary>Whether it makes the value differ from the output.</summary>
    public virtual bool ChangesValue => false;

    /// <summary>The column of zeros and ones that it adds to a filtered recording, if any.</summary>
    public virtual Mark? Mark => null;

    /// <summary>Its fields in design.json; a null one is left out.</summary>
    public virtual IEnumerable<(string Name, JsonNode? Value)> Fields(Site site) => [];

    /// <summary>Its part of the kernel.</summary>
    public abstract BlockCode Code(Site site, Wiring wiring);

    /// <summary>The same in plain doubles, written apart from the kernel so that it is a second opinion.</summary>
    public abstract BlockModel Model(Site site, IdealChain chain);

    /// <summary>Refuses stages that it cannot work with.</summary>
    public virtual void Check(Site site)
    {
    }

    /// <summary>What later blocks must know of the signal that it gives.</summary>
    public virtual SignalTraits Effect(SignalTraits before) => before;

    /// <summary>How large its output can be, and how far from the ideal model's.</summary>
    public virtual Reach Bound(Site site, Reach before, NumberFormat format) => before;

    /// <summary>
    /// The part of some inputs in which it takes no decision, so that the error bound holds and gains can be measured.
    /// </summary>
    public virtual Interval Narrow(Site site, Interval inputs) => inputs;

    /// <summary>The whole chain's response to a step, where that is not the sections' own; otherwise null.</summary>
    public virtual StepResponse? Rise(Site site, IReadOnlyList<Section> sections, int atLeast) => null;

    /// <summary>The signals that verify gives it, none much longer than a transient may be.</summary>
    public virtual IEnumerable<Exercise> Exercises(Site site, int longest) => [];

    /// <summary>A made-up signal that shows it at work, for a plot; null if it has none.</summary>
    public virtual Demonstration? Demonstrate(Site site) => null;

    /// <summary>What it does, for the summary, the report, the window and the generated files.</summary>
    public virtual IEnumerable<(string Caption, string Value)> Facts(Site site) => [];

    /// <summary>The figures that a user wants at a glance, each under the caption of one of its facts.</summary>
    public virtual IEnumerable<(string Caption, string Value)> Headlines(Site site) => [];

    /// <summary>A sentence to stand beside the plots, if they do not tell all of a chain with this block.</summary>
    public virtual string? Caveat => null;

    /// <summary>What the user should know, though the design stands.</summary>
    public virtual IEnumerable<string> Warnings(Site site) => [];

    /// <summary>What was asked of it and cannot be kept.</summary>
    public virtual IEnumerable<string> Misses(Site site) => [];

    /// <summary>Its step of the derivation; null if it has none.</summary>
    public virtual BlockWorking? Explain(Site site) => null;
}

/// <summary>Something that is true or false of each sample.</summary>
/// <param name="Column">Its heading.</param>
/// <param name="Property">The filter's property that gives it; null for whether the reading was accepted.</param>
internal sealed record Mark(string Column, string? Property);

/// <summary>A block's step of the derivation: prose, a formula to each line, and more prose.</summary>
internal sealed record BlockWorking(string Title, string Opening, string[] Formulas, string? Closing = null);
