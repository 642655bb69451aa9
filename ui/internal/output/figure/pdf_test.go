package figure

import (
	"bytes"
	"image/color"
	imagepng "image/png"
	"os/exec"
	"testing"
)

// Without transparency a band is a block of solid colour that hides its own line.
func TestABandInAPDFIsTranslucent(t *testing.T) {
	band := Nth(0, "")
	band.Points = []Point{{0, 0.1, 0, 1}, {1, 0.1, 0, 1}}
	data, err := single(band).Render(".pdf")
	if err != nil {
		t.Fatal(err)
	}
	if !bytes.Contains(data, []byte("/ca 0.157")) { // 40 of 255
		t.Error("the file has no translucent fill")
	}

	need(t, "pdftoppm")
	rasterise := exec.Command("pdftoppm", "-png", "-r", "72", "-")
	rasterise.Stdin = bytes.NewReader(data)
	raster, err := rasterise.Output()
	if err != nil {
		t.Fatal(err)
	}
	page, err := imagepng.Decode(bytes.NewReader(raster))
	if err != nil {
		t.Fatal(err)
	}
	inBand := color.NRGBAModel.Convert(page.At(page.Bounds().Dx()/2, page.Bounds().Dy()/2)).(color.NRGBA)
	want := 255 - (255-int(band.Colour.OnPaper().R))*40/255
	if got := int(inBand.R); got < want-2 || got > want+2 {
		t.Errorf("the band's red is %d, want %d", got, want)
	}
}
