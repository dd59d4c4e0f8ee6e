#nullable enable
using System;
using NanoIir.Firmware.Dsp;

namespace NanoIir.Firmware.OnDevice
{
    using nanoFramework.TestFramework;

    /// <summary>
    /// The table-driven cascades, on a fourth-order Butterworth low-pass at fc/fs = 0.1. The launcher makes no instance
    /// of a test class, so everything that the tests share is static.
    /// </summary>
    [TestClass]
    public class CascadeTests
    {
        private const int FractionBits = 16;

        private static readonly int[] Input = { 2047, 2047, -2048, 100, -1500, 0, 0, 1999, -7, -2048, -2048, 512 };

        /// <summary>From scipy's butter: b0, b1, b2, a1, a2 and a gain for each section.</summary>
        private static readonly double[] Sections =
        {
            0.004824343357716228, 0.009648686715432456, 0.004824343357716228, -1.0485995763626117, 0.2961403575616696, 1,
            1, 2, 1, -1.3209134308194264, 0.6327387928852766, 1,
        };

        /// <summary>From scipy's sosfilt.</summary>
        private static readonly double[] DoubleOutput =
        {
            9.875430853245119, 72.77711612451671, 238.468744036314, 466.78038462455424, 613.9221808540368, 556.7429424115418,
            294.84419338182045, -48.46191614634358, -293.65092943033534, -329.1817859760795, -217.88298567495121, -142.0001444514695,
        };

        /// <summary>The section's three equations, worked in numpy's float32.</summary>
        private static readonly float[] FloatOutput =
        {
            9.87543f, 72.777115f, 238.46873f, 466.78036f, 613.9222f, 556.7429f,
            294.8442f, -48.46183f, -293.65082f, -329.18167f, -217.8829f, -142.00009f,
        };

        private static readonly long[] FixedTable =
        {
            -2048, 2047, 6,
            175542073032704, 351084146065408, 175542073032704, -2836639993, 1358796211, 31, 0, 0,
            132897445, 265794890, 132897445, -562962611, 158989144, 29, 0, 0,
        };

        /// <summary>The same equations on that table, worked in unbounded integers.</summary>
        private static readonly int[] FixedOutput =
        {
            647196, 4769521, 15628288, 30590919, 40234004, 36486705, 19322909, -3176000, -19244707, -21573258, -14279179, -9306122,
        };

        [TestMethod]
        public void Float_gives_the_reference_bits()
        {
            var cascade = new FloatCascade(Table());
            for (int n = 0; n < Input.Length; n++)
            {
                Assert.AreEqual(
                    BitConverter.DoubleToInt64Bits(FloatOutput[n]),
                    BitConverter.DoubleToInt64Bits(cascade.Process(Input[n])),
                    "sample " + n.ToString());
            }
        }

        [TestMethod]
        public void Double_gives_the_reference_bits()
        {
            var cascade = new DoubleCascade(Table());
            for (int n = 0; n < Input.Length; n++)
            {
                Assert.AreEqual(
                    BitConverter.DoubleToInt64Bits(DoubleOutput[n]),
                    BitConverter.DoubleToInt64Bits(cascade.Process(Input[n])),
                    "sample " + n.ToString());
            }
        }

        [TestMethod]
        public void Fixed_point_gives_the_reference_bits()
        {
            var cascade = new FixedCascade(FixedTable);
            for (int n = 0; n < Input.Length; n++)
            {
                int output = cascade.Process(Input[n]);
                Assert.AreEqual(FixedOutput[n], output, "sample " + n.ToString());
                Assert.IsTrue(IsNear(DoubleOutput[n], (double)output / (1 << FractionBits), 1.4e-5), "sample " + n.ToString());
            }
        }

        [TestMethod]
        public void Fixed_point_clamps_input_out_of_range()
        {
            var cascade = new FixedCascade(FixedTable);
            Assert.AreEqual(FixedOutput[0], cascade.Process(2048));
            Assert.AreEqual(FixedOutput[1], cascade.Process(int.MaxValue));
            Assert.AreEqual(FixedOutput[2], cascade.Process(int.MinValue));
        }

        [TestMethod]
        public void A_settled_cascade_stays_on_its_input()
        {
            ICascade[] cascades =
                { Cascades.Create("float", Table()), Cascades.Create("double", Table()), Cascades.Create("fixed64", FixedTable) };
            double[] scales = { 1, 1, 1 << FractionBits };
            for (int k = 0; k < cascades.Length; k++)
            {
                cascades[k].Settle(-1234);
                for (int n = 0; n < 30; n++)
                {
                    Assert.IsTrue(IsNear(-1234, cascades[k].Filter(-1234) / scales[k], 0.01), "cascade " + k.ToString());
                }
            }
        }

        private static long[] Table()
        {
            long[] table = new long[Sections.Length];
            for (int i = 0; i < table.Length; i++)
            {
                table[i] = BitConverter.DoubleToInt64Bits(Sections[i]);
            }

            return table;
        }

        // Comparisons with NaN go wrong on this interpreter, so it is tested for by name.
        private static bool IsNear(double expected, double actual, double tolerance) =>
            !double.IsNaN(actual) && actual - expected <= tolerance && expected - actual <= tolerance;
    }
}
