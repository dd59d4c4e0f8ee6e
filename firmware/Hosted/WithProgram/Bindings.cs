// The members of sensors' and buses' packages that a simulated program may use, with their published signatures.
// Against nanoFramework's mscorlib they are only declarations.
namespace System.Device.Gpio
{
    public enum PinMode { Input, InputPullDown, InputPullUp, Output }

    public struct PinValue
    {
        public static readonly PinValue High = true, Low = false;

        private bool _isHigh;

        public static implicit operator PinValue(bool value) => new PinValue { _isHigh = value };

        public static implicit operator PinValue(int value) => value != 0;

        public static explicit operator bool(PinValue value) => value._isHigh;

        public static explicit operator int(PinValue value) => value._isHigh ? 1 : 0;

        public static bool operator ==(PinValue left, PinValue right) => left._isHigh == right._isHigh;

        public static bool operator !=(PinValue left, PinValue right) => left._isHigh != right._isHigh;

        public override bool Equals(object other) => other is PinValue value && value == this;

        public override int GetHashCode() => (int)this;
    }

    // Nothing is wired to a pin, so an input stays where it is pulled.
    public sealed class GpioPin
    {
        private PinValue _value;

        public PinValue Read() => _value;

        public void Write(PinValue value) => _value = value;

        public void Toggle() => _value = !(bool)_value;

        public void SetPinMode(PinMode value) => _value = value == PinMode.InputPullUp;
    }

    public sealed class GpioController
    {
        private const int Pins = 49;

        private readonly GpioPin[] _pins = new GpioPin[Pins];

        public GpioPin OpenPin(int pinNumber) => OpenPin(pinNumber, PinMode.Input);

        public GpioPin OpenPin(int pinNumber, PinMode mode)
        {
            _pins[pinNumber] = new GpioPin();
            _pins[pinNumber].SetPinMode(mode);
            return _pins[pinNumber];
        }

        public PinValue Read(int pinNumber) => _pins[pinNumber].Read();

        public void Write(int pinNumber, PinValue value) => _pins[pinNumber].Write(value);
    }
}

namespace System.Device.Spi
{
    public sealed class SpiConnectionSettings
    {
        public SpiConnectionSettings(int busId, int chipSelectLine = -1)
        {
        }

        public int ClockFrequency { get; set; }
    }

    public class SpiDevice
    {
        public static SpiDevice Create(SpiConnectionSettings settings) => new SpiDevice();
    }
}

namespace System.Device.I2c
{
    public enum I2cBusSpeed { StandardMode, FastMode }

    public sealed class I2cConnectionSettings
    {
        public I2cConnectionSettings(int busId, int deviceAddress, I2cBusSpeed busSpeed = I2cBusSpeed.StandardMode)
        {
        }
    }

    public class I2cDevice
    {
        public static I2cDevice Create(I2cConnectionSettings settings) => new I2cDevice();
    }
}

namespace System.Numerics
{
    public struct Vector3
    {
        public double X, Y, Z;
    }
}

namespace Iot.Device.Hx711
{
    public enum GainLevel : byte { None = 0, GainB32 = 0xA0, GainA64 = 0xA8, GainA128 = 0x80 }

    // A conversion is always ready.
    public class Scale
    {
        public const int DefaultClockFrequency = 700_000;

        private readonly double[] _counts = new double[1];

        public Scale(System.Device.Spi.SpiDevice spiDevice, GainLevel gain = GainLevel.GainA128) => Gain = gain;

        public double Offset { get; set; }

        public GainLevel Gain { get; set; }

        public uint SampleAveraging { get; set; } = 3;

        public void PowerUp(GainLevel gain = GainLevel.None)
        {
        }

        public void PowerDown()
        {
        }

        public void Tare() => Offset += Read();

        public double Read()
        {
#if SIMULATED_BOARD
            NanoIir.Firmware.SimulatedSensor.Read(_counts);
#endif
            return _counts[0] - Offset;
        }
    }
}

namespace Iot.Device.Imu
{
    public class Mpu6050
    {
        public const byte DefaultI2cAddress = 0x68, SecondI2cAddress = 0x69;

        private readonly double[] _axes = new double[3];

        public Mpu6050(System.Device.I2c.I2cDevice i2cDevice)
        {
        }

        public System.Numerics.Vector3 GetAccelerometer()
        {
#if SIMULATED_BOARD
            NanoIir.Firmware.SimulatedSensor.Read(_axes);
#endif
            return new System.Numerics.Vector3 { X = _axes[0], Y = _axes[1], Z = _axes[2] };
        }
    }
}
