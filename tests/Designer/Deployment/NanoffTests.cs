using NanoIir.Core;
using NanoIir.Deployment.Boards;
using NanoIir.Harness.Serial;

namespace NanoIir.Tests;

/// <summary>Against a stand-in with the options, messages and exit statuses of nanoff 2.5.162.</summary>
public sealed class NanoffTests : IDisposable
{
    private const string Update = "--update --platform esp32 --serialport COM7 --masserase";

    private readonly Scratch _scratch = new();
    private readonly BenchBoard _board = new();
    private bool _isBlank = true;

    public NanoffTests() => _board.IsSilent = () => _isBlank;

    private string[] Calls => File.Exists(_scratch["calls"]) ? File.ReadAllLines(_scratch["calls"]) : [];

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_blank_board_is_flashed_only_with_leave()
    {
        Deployer deployer = With(StandInNanoff("1.17", status: 0));
        List<string> questions = [];
        Deployer Answering(bool answer) => deployer with
        {
            Observer = deployer.Observer with
            {
                Ask = question =>
                {
                    questions.Add(question);
                    return answer;
                },
            },
        };

        Assert.Contains("add --flash", Refusal(deployer));
        Assert.Contains("Nothing was erased", Refusal(Answering(false)));
        Assert.Empty(Calls);
        Answering(true).Deploy(DeployTests.Image).Dispose();

        Assert.Equal([Update], Calls);
        Assert.Contains("nanoff: Flashing firmware...", _board.Notes);
        Assert.All(questions, question => Assert.Contains("This erases all that is on it.", question));
        DeployTests.AssertHoldsImage(_board);
    }

    [Theory]
    [InlineData("1.17", 4000, null)]
    [InlineData("", 0, "Still no nanoFramework answers on 'COM7'.*nanoff's last words were: .*Flashing firmware")]
    [InlineData("2.0", 0, "0x2D5CA905.*--fwversion 1.17.0.N")]
    public void The_board_is_believed_and_not_nanoffs_status(string installs, int status, string refusal)
    {
        Deployer deployer = With(StandInNanoff(installs, status)) with { MayFlash = true };

        if (refusal is null)
        {
            deployer.Deploy(DeployTests.Image).Dispose();
            DeployTests.AssertHoldsImage(_board);
        }
        else
        {
            Assert.Matches(refusal, Refusal(deployer));
            Assert.Equal(0, _board.Debugger.Erasures);
        }
    }

    [Fact]
    public void Flash_replaces_a_firmware_that_does_not_fit_and_leaves_one_that_does()
    {
        _isBlank = false;
        _board.Install(SimulatedFirmware.Next);
        Deployer deployer = With(StandInNanoff("1.17", status: 0));
        deployer = deployer with { MayFlash = true, Nanoff = deployer.Nanoff with { FirmwareVersion = "1.17.0.150" } };

        deployer.Deploy(DeployTests.Image).Dispose();
        deployer.Deploy(DeployTests.Image).Dispose();

        Assert.Equal([Update + " --fwversion 1.17.0.150"], Calls);
    }

    [Fact]
    public void Where_the_users_nanoff_has_another_syntax_the_known_one_is_installed()
    {
        Deployer deployer = With(Script("third", "echo 'nanoff 3.0.1+abc'")) with { MayFlash = true };
        string known = StandInNanoff("1.17", status: 0);
        Deployer Installing(string script) =>
            deployer with { Nanoff = deployer.Nanoff with { Dotnet = Script("dotnet", script) } };

        Assert.Matches("could not be installed.*no route", Refusal(Installing("echo no route >&2; exit 1")));
        Installing(
            $"""echo "$1 $2 $3 $4 $5 $6" >> '{_scratch["calls"]}'; mkdir "$7"; cp '{known}' "$7/nanoff" """)
            .Deploy(DeployTests.Image).Dispose();

        Assert.Equal(["tool install nanoff --version 2.5.162 --tool-path", Update], Calls);
    }

    private static string Refusal(Deployer deployer) =>
        Assert.Throws<RefusalException>(() => deployer.Deploy(DeployTests.Image)).Message;

    /// <summary>The board takes what nanoff has left for it when its port is next opened.</summary>
    private Deployer With(string nanoff) => new(
        _board.Search with
        {
            Open = (_, baudRate) =>
            {
                if (File.Exists(_scratch["flashed"])
                    && File.ReadAllText(_scratch["flashed"]).Trim() is { Length: > 0 } version)
                {
                    _board.Install(SimulatedFirmware.Parse(version));
                    _isBlank = false;
                    File.Delete(_scratch["flashed"]);
                    throw new RefusalException("The port is gone for a moment, while the chip resets.");
                }

                return _board.Open(baudRate);
            },
        },
        _board.Observer with
        {
            Note = note =>
            {
                Assert.False(
                    note.StartsWith("nanoff: ", StringComparison.Ordinal) && _board.IsOpen, "nanoff needs the port.");
                _board.Notes.Add(note);
            },
        })
    {
        Nanoff = new() { FindInstalled = () => nanoff, Folder = _scratch["own"] },
    };

    private string StandInNanoff(string installs, int status) => Script("nanoff", $"""
        [ "$1" = --version ] && echo 'nanoff 2.5.162+a1b2c3' >&2 && exit 0
        [ "$DOTNET_ROLL_FORWARD" ] || exit 150
        echo "$*" >> '{_scratch["calls"]}'
        while [ $# -gt 0 ]; do
          case $1 in
            --update|--masserase) ;;
            --platform|--serialport|--fwversion) shift ;;
            *) echo "Option '$1' is unknown." >&2; exit 40 ;;
          esac
          shift
        done
        echo 'Flashing firmware...'
        echo '{installs}' > '{_scratch["flashed"]}'
        exit {status % 256}
        """);

    private string Script(string name, string text)
    {
        string path = _scratch.Write(name, $"#!{Places.Program("sh")}\n{text}\n");
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        }

        return path;
    }
}
