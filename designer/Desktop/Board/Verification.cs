using NanoIir.Core.Designs;
using NanoIir.Desktop.Designing;
using NanoIir.Harness.Serial;
using NanoIir.Harness.Targets;
using NanoIir.Harness.Verification;
using NanoIir.Reports;

namespace NanoIir.Desktop.Board;

/// <summary>A run of the harness, on the connected board or else on this computer. Its result goes when the design changes.</summary>
internal sealed partial class Verification : ObservableObject, IDisposable
{
    private readonly LiveDesign _design;
    private readonly Func<BoardSession?> _session;
    private readonly LatestWork _work;
    private FilterDesign? _verified;
    private string? _refusal;

    public Verification(LiveDesign design, Func<BoardSession?> session)
    {
        (_design, _session) = (design, session);
        _work = new(refusal =>
        {
            _refusal = refusal is null ? null : FieldNames.In(refusal.Message);
            OnPropertyChanged("");
        });
        design.ResultChanged += () =>
        {
            if (_verified is not null)
            {
                Stop();
            }
        };
    }

    public VerificationReport? Report { get; private set; }

    public bool IsRunning => _work.IsBusy;

    [ObservableProperty]
    public partial double Fraction { get; private set; }

    public bool Passed => Report?.Passed == true;

    public bool Failed => _refusal is not null || Report?.Passed == false;

    public string? Summary => _refusal ?? (Report is null ? null : InWords(Report));

    public TextTable? Checks => Report is null ? null : DesignSummary.Checks(Report);

    public void Dispose() => _work.Dispose();

    public void Stop()
    {
        _work.Cancel();
        (Report, _verified, _refusal, Fraction) = (null, null, null, 0);
        OnPropertyChanged("");
    }

    [RelayCommand]
    private void Switch()
    {
        bool wasRunning = IsRunning;
        Stop();
        if (wasRunning)
        {
            return;
        }

        _work.Start(async cancellation =>
        {
            FilterDesign design = (await _design.Finished()).Design;
            cancellation.ThrowIfCancellationRequested();
            _verified = design;
            Verifier verifier = Watched(design, cancellation);

            VerificationReport report = await (_session()?.Ask(board => RunOn(board, design, verifier))
                ?? _work.Step(() => verifier.Run(new TargetOptions()), cancellation));
            cancellation.ThrowIfCancellationRequested();
            Report = report;
        });
        OnPropertyChanged("");
    }

    /// <summary>A doubt's first sentence says what could not be shown. The rest names an option that only the command has.</summary>
    private static string InWords(VerificationReport report) => string.Join(
        ' ', [report.Summary, .. report.Faults.Select(FieldNames.In), .. report.Doubts.Select(doubt => doubt.Split(". ")[0].TrimEnd('.') + ".")]);

    // Disposing the target would close the line, which is the session's.
    private static VerificationReport RunOn(IBoard board, FilterDesign design, Verifier verifier) => board is UsbBoard usb
        ? new UsbVerifier(design).Run(usb)
        : verifier.Run(new SerialTarget((BoardConnection)board) { HowToLoad = "press “Load this design for a trial”" });

    private Verifier Watched(FilterDesign design, CancellationToken cancellation)
    {
        IProgress<double> shown = new Progress<double>(done => Fraction = cancellation.IsCancellationRequested ? Fraction : done);
        double told = 0;
        return new(design)
        {
            Progress = done =>
            {
                cancellation.ThrowIfCancellationRequested();
                if (done - told >= 0.005)
                {
                    shown.Report(told = done);
                }
            },
        };
    }
}
