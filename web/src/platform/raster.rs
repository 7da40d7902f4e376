//! Turns SVG and single characters into pixels, on the browser's canvas.

use deltastar_diagram::Point;
use deltastar_formats::{GLYPH_BASELINE, GLYPH_EM, GLYPH_SIDE};
use gloo::utils::document;
use js_sys::Promise;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, CanvasRenderingContext2d, HtmlCanvasElement, HtmlImageElement, Url};

use super::dom::text_blob;

pub struct Raster(HtmlCanvasElement, CanvasRenderingContext2d);

impl Raster {
    fn blank(size: Point) -> Result<Self, JsValue> {
        let canvas: HtmlCanvasElement = document().create_element("canvas")?.unchecked_into();
        canvas.set_width(size.x as u32);
        canvas.set_height(size.y as u32);
        let context = canvas.get_context("2d")?.ok_or(JsValue::NULL)?.unchecked_into();
        Ok(Self(canvas, context))
    }

    pub async fn of_svg(text: &str, size: Point) -> Result<Self, JsValue> {
        let (image, url) = (
            HtmlImageElement::new()?,
            Url::create_object_url_with_blob(&text_blob(text, "image/svg+xml")?)?,
        );
        image.set_src(&url);
        let decoded = JsFuture::from(image.decode()).await;
        Url::revoke_object_url(&url)?;
        decoded?;
        let raster = Self::blank(size)?;
        raster
            .1
            .draw_image_with_html_image_element_and_dw_and_dh(&image, 0.0, 0.0, size.x, size.y)?;
        Ok(raster)
    }

    /// As a PDF borrows it.
    pub fn of_glyph(character: char) -> Result<Self, JsValue> {
        let raster = Self::blank(Point::new(1.0, 1.0) * GLYPH_SIDE as f64)?;
        raster.1.set_font(&format!("{}px serif", GLYPH_EM as u32));
        raster.1.set_text_align("center");
        raster.1.fill_text(&character.to_string(), GLYPH_SIDE as f64 / 2.0, GLYPH_BASELINE)?;
        Ok(raster)
    }

    /// RGBA.
    pub fn pixels(&self) -> Result<Vec<u8>, JsValue> {
        Ok(self.1.get_image_data(0.0, 0.0, self.0.width().into(), self.0.height().into())?.data().0)
    }

    pub async fn png(&self) -> Result<Blob, JsValue> {
        let encoding = Promise::new(&mut |resolve, reject| {
            _ = self.0.to_blob(&resolve).map_err(|error| reject.call1(&JsValue::NULL, &error))
        });
        JsFuture::from(encoding).await?.dyn_into()
    }
}
